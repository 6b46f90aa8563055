package org.beamweight.handoff.elegant;

import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.ParticleRecord;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Separator;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/** Pages in text. A row may run over several lines; with no row counts, a blank line ends a page. */
final class AsciiPages implements SddsPages {
    private final TextRows line;
    private final List<Definition> columns;
    private final boolean counted;
    private final boolean rowIsOneLine;

    /** The line's next word. */
    private int word;

    private long rowsLeft;

    AsciiPages(TextLines lines, SddsHeader header) throws IOException {
        columns = header.columns;
        counted = header.dataField("no_row_counts") == 0;
        rowIsOneLine = header.dataField("lines_per_row") == 1;
        for (int i = 0; i < header.dataField("additional_header_lines"); i++) {
            if (lines.next() == null) {
                throw new EOFException();
            }
        }
        line = lines.rows(Separator.WORDS);
    }

    @Override
    public Optional<Map<String, String>> nextPage(List<Definition> parameters) throws IOException {
        if (hasWord()) {
            throw line.error("there are more values than the header and the row count allow");
        }
        if (!fill(true)) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (Definition parameter : parameters) {
            require();
            values.put(
                    parameter.name(),
                    parameter.type().isNumber()
                            ? parameter.type().format(number(parameter))
                            : IntStream.range(0, line.size())
                                    .mapToObj(line::text)
                                    .collect(Collectors.joining(" ")));
            word = line.size();
        }
        if (counted) {
            require();
            rowsLeft = number(Definition.of("the row count", SddsType.LONG64, ""));
            if (rowsLeft < 0 || hasWord()) {
                throw line.error("expected the page's row count");
            }
        }
        return Optional.of(values);
    }

    @Override
    public boolean nextRow(long[] values) throws IOException {
        if (counted ? rowsLeft-- == 0 : !fill(false)) {
            return false;
        }
        for (int c = 0; c < values.length; c++) {
            if (!hasWord() && c > 0 && rowIsOneLine) {
                throw line.error("expected " + values.length + " values, found " + c);
            }
            require();
            Definition column = columns.get(c);
            if (column.type().isNumber()) {
                values[c] = number(column);
            } else {
                word++;
            }
        }
        return true;
    }

    private long number(Definition of) {
        if (!line.isNumber(word)) {
            throw line.error(Numbers.quoted(line.text(word)) + " for " + of.name() + " is not a number");
        }
        return of.type().carried == ParticleRecord.Type.REAL
                ? Double.doubleToRawLongBits(line.number(word++))
                : line.whole(word++);
    }

    private void require() throws IOException {
        if (!fill(true)) {
            throw line.error("the file is truncated in the middle of a page");
        }
    }

    private boolean hasWord() {
        return word < line.size();
    }

    /** Makes sure that there is a word to take. False at the end of the file, or at a blank line that is not skipped. */
    private boolean fill(boolean skipBlank) throws IOException {
        while (!hasWord()) {
            word = 0;
            if (!line.nextLine() || !skipBlank && !hasWord() && line.line().isBlank()) {
                return false;
            }
        }
        return true;
    }
}
