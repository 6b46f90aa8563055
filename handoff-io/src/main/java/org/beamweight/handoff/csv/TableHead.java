package org.beamweight.handoff.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;

/** All that stands above a table's first row: titles, comments, the header and perhaps a row of units. */
final class TableHead {
    static final int MAX_LINES = 1000;

    private static final List<Separator> SEPARATORS =
            List.of(Separator.SEMICOLON, Separator.TAB, Separator.COMMA, Separator.BAR, Separator.BLANKS);
    private static final Pattern COMMENT_MARK =
            Pattern.compile("(?i)^ *(?:[#%!]+|//) *(?:(?:columns?|cols|fields|format|units) *[:=] *)?");
    private static final Pattern BLANK_HEADING =
            Pattern.compile("\"[^\"]*+\"|(?i:(?:kinetic|total|macro) (?=energy|momentum|charge|weight))?"
                    + "[^\\s\\[(]++(?:\\s*+[\\[(][^\\])]*+[\\])])?");
    private static final Pattern BLANK_UNIT = Pattern.compile("\\[[^\\]]*+]|\\([^)]*+\\)|\\S++");

    /** A line without any of these has only numbers. */
    private static final Pattern LETTER = Pattern.compile("[a-cf-zA-CF-Z]");

    /** A row of empty cells, or a rule under the header. */
    private static final Pattern NO_CONTENT = Pattern.compile("[\\s,;|\"=:+-]*+");

    /** The lines above the header. */
    final List<String> titles = new ArrayList<>();

    private List<Heading> headings = List.of();
    private Separator separator = Separator.BLANKS;
    private long headerLine;
    private boolean isDelimited;
    private Optional<String> firstRow = Optional.empty();

    /** A line that names at least two coordinates, or one and the weight. */
    private record Header(List<Heading> headings, Separator separator) {}

    private TableHead() {}

    /** Reads up to the first row, under the user's names or else the file's. */
    static TableHead read(TextLines lines, ReadOptions options) throws IOException {
        return options.columns().isPresent() ? named(options.columns().get(), lines) : find(lines);
    }

    /** Reads up to the first row under the header. Where there is no header, it reads on, and finds no headings. */
    static TableHead find(TextLines lines) throws IOException {
        TableHead head = new TableHead();
        List<String> seen = new ArrayList<>();
        for (String line = lines.next();
                line != null && line.indexOf(0) < 0 && (seen.size() < MAX_LINES || head.headerLine > 0);
                line = lines.next()) {
            if (!head.takeUnits(line) && !head.takeHeader(line, seen, lines.number()) && !isBlank(line)) {
                if (head.headerLine > 0) {
                    return head.endAt(line, lines);
                }
                if (head.firstRow.isEmpty() && isRow(line)) {
                    head.firstRow = Optional.of(line);
                }
            }
            if (seen.size() < MAX_LINES) {
                seen.add(line);
            }
        }
        head.firstRow = head.firstRow.filter(row -> head.headerLine == 0);
        return head;
    }

    /** Takes the user's names as the header, and reads up to the first row of numbers. */
    private static TableHead named(String columns, TextLines lines) throws IOException {
        TableHead head = new TableHead();
        head.headings = SEPARATORS.stream()
                .map(separator -> headings(columns, separator))
                .filter(names -> names.size() > 1)
                .findFirst()
                .orElse(List.of(Heading.of(columns)));
        head.separator = SEPARATORS.get(0);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!isBlank(line) && (isRow(line) || head.isDamagedRow(line)) && !numbersTheColumns(line)) {
                return head.endAt(line, lines);
            }
        }
        return head;
    }

    List<Heading> headings() {
        return headings;
    }

    /** What separates the cells of the rows. A header that was typed by hand may differ. */
    Separator separator() {
        return separator;
    }

    /** The header's line, from 1, or 0 if the file gave none. */
    long headerLine() {
        return headerLine;
    }

    /** Whether the header can be nothing but a table's. Other codes too put bare names over their numbers. */
    boolean isCertain() {
        return isDelimited || hasUnits(headings) || isSpectrum(headings);
    }

    /** The number of cells in the first row, or 0 if there is none. */
    int firstRowSize() {
        return firstRow.map(row ->
                        TextLines.cells(row, bestSeparator(row, separator)).size())
                .orElse(0);
    }

    /** The headings in a comment among the rows, if it is a header for as many columns, as when files were joined. */
    Optional<List<Heading>> laterHeadings(String comment) {
        return header(comment).map(Header::headings).filter(names -> names.size() == headings.size());
    }

    /** To skip such a line as a title would lose a particle in silence. */
    private boolean isDamagedRow(String line) {
        return SEPARATORS.stream()
                .anyMatch(
                        one -> TextLines.cells(line, one).size() == headings.size() && numbersLessWords(line, one) > 0);
    }

    private TableHead endAt(String row, TextLines lines) {
        firstRow = Optional.of(row);
        if (TextLines.cells(row, separator).size() != headings.size()) {
            separator = bestSeparator(row, separator);
        }
        lines.unread();
        return this;
    }

    /** A title or a comment may look like a header too. The last one before the numbers counts, unless it is poorer. */
    private boolean takeHeader(String line, List<String> above, long number) {
        Optional<Header> found = header(line);
        if (found.isEmpty()) {
            return false;
        }
        List<Heading> names = found.get().headings;
        if (!TextLines.isEmpty(line) || names.size() >= headings.size() && (hasUnits(names) || !hasUnits(headings))) {
            headings = names;
            separator = found.get().separator;
            headerLine = number;
            isDelimited = separator != Separator.BLANKS && !TextLines.isEmpty(line);
            titles.clear();
            titles.addAll(above);
        }
        return true;
    }

    private boolean takeUnits(String line) {
        if (headings.isEmpty() || !LETTER.matcher(line).find()) {
            return false;
        }
        List<String> units = split(uncommented(line), separator, BLANK_UNIT);
        List<Heading> joined = IntStream.range(0, headings.size())
                .mapToObj(c -> headings.get(c).withUnit(c < units.size() ? units.get(c) : ""))
                .toList();
        // Between blanks, a missing unit would shift all later ones to the wrong columns.
        boolean fits = separator != Separator.BLANKS
                || units.size() <= headings.size()
                        && joined.stream()
                                .noneMatch(heading -> heading.variable().isPresent()
                                        && heading.coordinate().isEmpty());
        if (fits && count(joined, Heading::hasUsableUnit) >= count(headings, Heading::hasUsableUnit) + 2) {
            headings = joined;
            return true;
        }
        return false;
    }

    private static Optional<Header> header(String line) {
        if (!LETTER.matcher(line).find()) {
            return Optional.empty();
        }
        for (Separator separator : SEPARATORS) {
            List<Heading> names = headings(uncommented(line), separator);
            long coordinates = count(names, heading -> heading.variable().isPresent());
            // Prose can name x and y too, but it has many other words.
            boolean delimited = separator != Separator.BLANKS && !TextLines.isEmpty(line);
            if (isSpectrum(names)
                    || coordinates >= 2
                            && (delimited || hasUnits(names) || 2 * coordinates > names.size() || coordinates > 4)) {
                return Optional.of(new Header(names, separator));
            }
        }
        return Optional.empty();
    }

    /** One coordinate with its unit, and the weight. */
    private static boolean isSpectrum(List<Heading> names) {
        return names.size() == 2
                && count(names, heading -> heading.coordinate().isPresent() && heading.hasUsableUnit()) == 1
                && count(names, heading -> heading.weightRank() >= 0) == 1;
    }

    private static boolean hasUnits(List<Heading> names) {
        return count(
                        names,
                        heading -> heading.variable().isPresent()
                                && !heading.unit().isEmpty())
                >= 2;
    }

    private static long count(List<Heading> names, Predicate<Heading> test) {
        return names.stream().filter(test).count();
    }

    private static List<Heading> headings(String text, Separator separator) {
        return split(text, separator, BLANK_HEADING).stream()
                .limit(Spool.MAX_COLUMNS + 1)
                .map(Heading::of)
                .toList();
    }

    private static List<String> split(String text, Separator separator, Pattern betweenBlanks) {
        if (separator != Separator.BLANKS) {
            return TextLines.cells(text, separator).stream()
                    .map(cell -> cell.replace("\"\"", "\""))
                    .toList();
        }
        return betweenBlanks
                .matcher(text.replace(" / ", "/"))
                .results()
                .map(found -> found.group().replace("\"", ""))
                .toList();
    }

    private static String uncommented(String line) {
        return COMMENT_MARK.matcher(line).replaceFirst("");
    }

    private static boolean isBlank(String line) {
        return TextLines.isEmpty(line) || NO_CONTENT.matcher(line).matches();
    }

    private static boolean isRow(String line) {
        return SEPARATORS.stream().anyMatch(separator -> numbersLessWords(line, separator) >= 2);
    }

    /** For columns without names, pandas writes a header of 0, 1, 2 and so on. */
    private static boolean numbersTheColumns(String line) {
        List<String> cells = TextLines.cells(line, bestSeparator(line, Separator.COMMA)).stream()
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.size() > 2
                && IntStream.range(0, cells.size()).allMatch(c -> cells.get(c).equals("" + c));
    }

    /** The separator under which a row is most nearly all numbers. */
    private static Separator bestSeparator(String row, Separator preferred) {
        return Stream.concat(Stream.of(preferred), SEPARATORS.stream())
                .max(Comparator.comparingInt(separator -> numbersLessWords(row, separator)))
                .orElse(preferred);
    }

    private static int numbersLessWords(String row, Separator separator) {
        return TextLines.cells(row, separator).stream()
                .filter(cell -> !cell.isEmpty())
                .mapToInt(cell -> Numbers.parse(cell.replace(',', '.')).isPresent() ? 1 : -1)
                .sum();
    }
}
