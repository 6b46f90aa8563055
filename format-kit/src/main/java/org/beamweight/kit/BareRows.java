package org.beamweight.kit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.ReadOptions;

/**
 * Rows of numbers with no names, often under a line that counts them. IMPACT-T, IMPACT-Z and OPAL all write such
 * files, and nothing in one tells whose it is.
 */
public final class BareRows {
    /** Lines searched for the first row. */
    private static final int MAX_TITLE_LINES = 100;

    /** Some writers put two zeros after the count. A line with more numbers than this is a row. */
    private static final int MAX_COUNT_CELLS = 3;

    private static final List<String> USUAL_NAMES = List.of("x", "px", "y", "py", "z", "pz");
    private static final long UNCOUNTED = -1;

    private final TextRows rows;
    private long stated = UNCOUNTED;

    /** The words between the count and the first row, in which OPALX names its columns. */
    private List<String> names = List.of();

    /** Reads the rows of a file whose first row has been found. */
    public interface Parser {
        void parse(BareRows rows) throws IOException;
    }

    private BareRows(TextRows rows) throws IOException {
        this.rows = rows;
        while (rows.next() && rows.lineNumber() <= MAX_TITLE_LINES) {
            int numbers = 0;
            for (int c = 0; c < rows.size(); c++) {
                numbers += rows.isNumber(c) ? 1 : 0;
            }
            if (numbers == rows.size() && numbers <= MAX_COUNT_CELLS && stated == UNCOUNTED) {
                stated = rows.whole(0);
                if (stated < 1) {
                    throw rows.error("the count of particles is " + stated);
                }
            } else if (2 * numbers > rows.size()) {
                // Even a damaged row is no title: to skip it would lose a particle in silence.
                return;
            } else if (isCounted()) {
                names = IntStream.range(0, rows.size())
                        .mapToObj(c -> rows.text(c).toLowerCase(Locale.ROOT))
                        .toList();
            }
        }
        throw new BeamweightException("it has no row of numbers within its first " + MAX_TITLE_LINES + " lines");
    }

    /**
     * Whether a file starts with a row of one of these widths. Lines of text may come first only if a count follows
     * them, since otherwise they could be the header of a table.
     */
    public static boolean resemble(byte[] head, boolean needsCount, List<Integer> widths) {
        boolean titled = false;
        boolean counted = false;
        for (String line : TextLines.peek(head, MAX_TITLE_LINES)) {
            List<String> cells = TextLines.cells(line, Separator.BLANKS);
            if (cells.isEmpty()
                    || cells.stream().anyMatch(cell -> Numbers.parse(cell).isEmpty())) {
                titled |= !line.isBlank();
            } else if (!counted && cells.size() <= MAX_COUNT_CELLS) {
                counted = true;
            } else {
                return widths.contains(cells.size()) && (counted || !titled && !needsCount);
            }
        }
        return false;
    }

    /** Opens a file whose rows have one of these widths. */
    public static void read(Path file, ReadOptions options, List<Integer> widths, Parser parser) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            BareRows bare = new BareRows(lines.rows(Separator.BLANKS));
            if (!widths.contains(bare.width())) {
                throw bare.rows.error("expected "
                        + widths.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                        + " columns, found " + bare.width());
            }
            parser.parse(bare);
        }
    }

    public int width() {
        return rows.size();
    }

    /** Whether a line counts the rows, as it does in the input of a code. */
    public boolean isCounted() {
        return stated != UNCOUNTED;
    }

    /** Receives each row, in an array that is used again for the next. */
    public interface Visitor {
        void visit(double[] values, TextRows row);
    }

    /**
     * Adds the rows as one beam of equal weights, whose particle is the one that the user states.
     *
     * @param decode turns a row into coordinates, in place
     */
    public void addAsBeam(Spool spool, ReadOptions options, Visitor decode, BeamDescription.Builder beam)
            throws IOException {
        long[] none = {};
        forEach((values, row) -> {
            decode.visit(values, row);
            spool.add(1, ParticleBlock.ALIVE, values, none);
        });
        options.particle().ifPresent(beam::species);
        spool.endBeam(beam);
    }

    /** Visits every row, and checks their number against the count. */
    public void forEach(Visitor visitor) throws IOException {
        double[] values = new double[width()];
        int[] order = order();
        long found = 0;
        do {
            rows.requireSize(order.length);
            for (int c = 0; c < order.length; c++) {
                values[c] = rows.number(order[c]);
            }
            visitor.visit(values, rows);
            found++;
        } while (rows.next());
        if (isCounted() && found != stated) {
            throw new BeamweightException("it counts " + stated + " particles, but has " + found + " rows"
                    + (found < stated ? "; it may be truncated" : ""));
        }
    }

    /** For each column in the usual order, its place in the file. */
    private int[] order() {
        if (USUAL_NAMES.stream().filter(names::contains).count() < 2) {
            return IntStream.range(0, width()).toArray();
        }
        if (Set.copyOf(names).size() != width() || names.size() != width() || !names.containsAll(USUAL_NAMES)) {
            throw new BeamweightException("the line below its count names the columns "
                            + Numbers.quoted(String.join(" ", names)) + ", and has to name "
                            + String.join(", ", USUAL_NAMES)
                            + "; --from csv with --columns reads any others")
                    .about(JobOption.FROM);
        }
        IntStream others = IntStream.range(0, width()).filter(c -> !USUAL_NAMES.contains(names.get(c)));
        return IntStream.concat(USUAL_NAMES.stream().mapToInt(names::indexOf), others)
                .toArray();
    }
}
