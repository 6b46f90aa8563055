package org.beamweight.handoff.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.beamweight.api.BeamweightException;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;

/** How a table separates its cells and writes its numbers. The header decides the first, and the rows the second. */
final class Dialect {
    private static final char BLANKS = ' ';
    private static final Pattern BLANK_HEADING =
            Pattern.compile("\"[^\"]*+\"|[^\\s\\[(]++(?:\\s*+[\\[(][^\\])]*+[\\])])?");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    final List<Heading> headings;

    private final char separator;
    private long firstPoint;
    private long firstComma;
    private boolean commaIsDecimal;

    private Dialect(char separator, List<Heading> headings) {
        this.separator = separator;
        this.headings = headings;
        commaIsDecimal = separator == ';';
    }

    /** The dialect, if this line is a header: it names at least two coordinates. It may be a comment, as NumPy's is. */
    static Optional<Dialect> ofHeader(String line) {
        String text = line.replaceFirst("^ *(?:[#%!]+|//) *", "");
        for (char separator : new char[] {';', '\t', ',', '|', BLANKS}) {
            List<String> cells = separator == BLANKS
                    ? BLANK_HEADING
                            .matcher(text)
                            .results()
                            .map(found -> found.group().replace("\"", ""))
                            .toList()
                    : cells(text, separator);
            List<Heading> headings =
                    cells.stream().limit(Spool.MAX_COLUMNS + 1).map(Heading::of).toList();
            // Prose can name x and y too, but not with units.
            boolean plain = separator != BLANKS && text.equals(line);
            if (headings.stream()
                            .filter(heading -> heading.quantity().isPresent()
                                    && (plain || !heading.unit().isEmpty()))
                            .count()
                    >= 2) {
                return Optional.of(new Dialect(separator, headings));
            }
        }
        return Optional.empty();
    }

    /** Whether a line is a comment or has only empty cells. */
    boolean isBlank(String line) {
        if (TextLines.isEmpty(line)) {
            return true;
        }
        // Nearly every row ends in a digit, and need not be split to tell.
        boolean endsInValue = Character.isDigit(line.charAt(line.length() - 1)) && line.indexOf('#') < 0;
        return !endsInValue && cells(line).stream().allMatch(String::isEmpty);
    }

    List<String> cells(String line) {
        int comment = line.indexOf(" #");
        String text = comment < 0 || line.indexOf('"') >= 0 ? line : line.substring(0, comment);
        return separator == BLANKS ? List.of(TextLines.words(text)) : cells(text, separator);
    }

    /** A cell's value, or nothing if it is no number. A file that has both decimal marks is refused. */
    OptionalDouble number(String cell, TextLines lines) {
        OptionalDouble value = Numbers.parse(cell.replace(',', '.'));
        if (value.isPresent() && cell.indexOf(',') >= 0) {
            firstComma = firstComma == 0 ? lines.number() : firstComma;
            commaIsDecimal = commaIsDecimal || !LIKE_THOUSANDS.matcher(cell).matches();
        } else if (value.isPresent() && cell.indexOf('.') >= 0) {
            firstPoint = firstPoint == 0 ? lines.number() : firstPoint;
        }
        if (firstComma > 0 && firstPoint > 0) {
            throw lines.error("numbers have a decimal comma in line " + firstComma + " and a point in line "
                    + firstPoint + "; one may be a thousands separator, so save them without");
        }
        return value;
    }

    /** Refuses a file in which every comma could as well separate thousands. */
    void requireUnambiguous() {
        if (firstComma > 0 && !commaIsDecimal) {
            throw new BeamweightException(
                    "line " + firstComma
                            + ": the comma in a number may be a decimal mark or a thousands separator; save the numbers with points");
        }
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(unquoted(line.substring(start, i)));
                start = i + 1;
            }
        }
        cells.add(unquoted(line.substring(start)));
        return cells;
    }

    private static String unquoted(String cell) {
        return cell.replace("\"", "").strip();
    }
}
