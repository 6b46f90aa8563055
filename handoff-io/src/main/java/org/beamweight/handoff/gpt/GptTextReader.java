package org.beamweight.handoff.gpt;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/**
 * Parses the text that {@code gdf2a} writes and {@code asci2gdf} reads. A line such as {@code time 1e-9} opens a group,
 * and a line of names opens a table.
 */
final class GptTextReader {
    /** Lines searched for the first table of particles, by which the file is recognised. */
    private static final int MAX_TITLE_LINES = 1000;

    private static final int LEAST_COLUMNS = 6;

    private final TextRows rows;
    private final GptBeams beams;

    GptTextReader(TextRows rows, GptBeams beams) {
        this.rows = rows;
        this.beams = beams;
    }

    static boolean recognises(byte[] head) {
        return TextLines.peek(head, MAX_TITLE_LINES).stream()
                .anyMatch(line -> GptBeams.areParticles(TextLines.cells(line, Separator.BLANKS), false));
    }

    void parse() throws IOException {
        GptBeams.Group group = GptBeams.Group.ROOT;
        int otherColumns = 0;
        for (boolean more = rows.next(); more; ) {
            if (isScalar()) {
                String name = rows.text(0).toLowerCase(Locale.ROOT);
                group = name.equals("time") || name.equals("position")
                        ? new GptBeams.Group(name, rows.number(1))
                        : group;
            } else if (!rows.isNumber(0) && rows.size() <= Spool.MAX_COLUMNS && beams.accepts(cells())) {
                more = parseTable(group);
                otherColumns = 0;
                continue;
            } else if (!rows.isNumber(0)) {
                otherColumns = rows.size();
            } else if (rows.size() != otherColumns && rows.size() >= LEAST_COLUMNS) {
                // A stray line of text has cut these rows off from their table.
                throw rows.error("this row is under no line that names its " + rows.size() + " columns");
            }
            more = rows.next();
        }
    }

    /** Returns whether a line follows the table. */
    private boolean parseTable(GptBeams.Group group) throws IOException {
        List<String> names = cells();
        GptBeams.Table table = beams.begin(group, names);
        rows.named(names);
        double[] row = new double[GptBeams.COLUMNS.size()];
        boolean more = rows.next();
        for (; more && !endsTable(); more = rows.next()) {
            rows.requireSize(names.size());
            for (int c = 0; c < row.length; c++) {
                row[c] = table.source(c) < 0 ? Double.NaN : rows.number(table.source(c));
            }
            table.add(row);
        }
        if (more && rows.size() == names.size() && !beams.accepts(cells())) {
            throw rows.error("expected a row of numbers");
        }
        table.end();
        rows.named(List.of());
        return more;
    }

    /** Only a scalar or a line without numbers does. Anything else is a row, and an error if it is damaged. */
    private boolean endsTable() {
        return !rows.isNumber(0)
                && (isScalar() || IntStream.range(0, rows.size()).noneMatch(rows::isNumber));
    }

    private boolean isScalar() {
        return rows.size() == 2 && !rows.isNumber(0) && rows.isNumber(1);
    }

    private List<String> cells() {
        return IntStream.range(0, rows.size()).mapToObj(rows::text).toList();
    }
}
