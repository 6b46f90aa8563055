package org.beamweight.handoff.elegant;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.TextLines;
import org.beamweight.handoff.elegant.SddsHeader.Definition;

/** Pages in text. A row may run over several lines; with no row counts, a blank line ends a page. */
final class AsciiPages implements SddsPages {
    private static final Pattern WORD = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|!.*|[^\\s!]++");

    private final TextLines lines;
    private final SddsHeader header;
    private final boolean counted;
    private final Deque<String> words = new ArrayDeque<>();
    private long rowsLeft;

    AsciiPages(TextLines lines, SddsHeader header) throws IOException {
        this.lines = lines;
        this.header = header;
        counted = header.dataField("no_row_counts") == 0;
        for (int i = 0; i < header.dataField("additional_header_lines"); i++) {
            if (lines.next() == null) {
                throw new EOFException();
            }
        }
    }

    @Override
    public Optional<Map<String, String>> nextPage(List<Definition> parameters) throws IOException {
        if (!words.isEmpty()) {
            throw lines.error("there are more values than the header and the row count allow");
        }
        if (!fill(true)) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (Definition parameter : parameters) {
            require();
            if (parameter.type().isNumber()) {
                values.put(parameter.name(), parameter.type().format(number(parameter)));
            } else {
                values.put(parameter.name(), String.join(" ", words).replaceAll("^\"|\"$", ""));
            }
            words.clear();
        }
        if (counted) {
            require();
            rowsLeft = number(Definition.of("the row count", SddsType.LONG64, ""));
            if (rowsLeft < 0 || !words.isEmpty()) {
                throw lines.error("expected the page's row count");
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
            if (words.isEmpty() && c > 0 && header.dataField("lines_per_row") == 1) {
                throw lines.error("expected " + values.length + " values, found " + c);
            }
            require();
            Definition column = header.columns.get(c);
            if (column.type().isNumber()) {
                values[c] = number(column);
            } else {
                words.remove();
            }
        }
        return true;
    }

    private long number(Definition of) {
        String word = words.remove();
        return of.type()
                .parse(word)
                .orElseThrow(() -> lines.error(Numbers.quoted(word) + " for " + of.name() + " is not a number"));
    }

    private void require() throws IOException {
        if (!fill(true)) {
            throw lines.error("the file is truncated in the middle of a page");
        }
    }

    /** Makes sure that there is a word to take. False at the end of the file, or at a blank line that is not skipped. */
    private boolean fill(boolean skipBlank) throws IOException {
        while (words.isEmpty()) {
            String line = lines.next();
            if (line == null || line.isBlank() && !skipBlank) {
                return false;
            }
            WORD.matcher(line)
                    .results()
                    .map(MatchResult::group)
                    .filter(word -> !word.startsWith("!"))
                    .forEach(words::add);
        }
        return true;
    }
}
