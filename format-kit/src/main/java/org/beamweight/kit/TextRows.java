package org.beamweight.kit;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;

/**
 * A cursor over the lines of a text as rows of cells. Other threads split the lines ahead and parse their numbers, so
 * a format keeps its plain loop: {@code while (rows.next()) rows.numbers(values)}. Cells count from 0.
 */
public final class TextRows {
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** Below this, a double holds every whole number. */
    private static final double EXACT = 0x1p53;

    /** Rows that show how the last column is printed. */
    private static final int ROWS_COMPARED = 50;

    private final TextLines lines;
    private final Separator separator;
    private final Consumer<String> notes;
    private final Work.InOrder<Cells> ahead;
    private Cells cells = Cells.of(new byte[] {'\n'}, Separator.BLANKS);
    private int line;
    private int first;
    private int size;
    private long lineNumber;
    private List<String> names = List.of();

    /** The decimal marks that need no further look. */
    private int settledMarks;

    private long firstPoint;
    private long firstComma;

    TextRows(TextLines lines, Separator separator, Work work, Consumer<String> notes) {
        this.notes = notes;
        this.lines = lines;
        this.separator = separator;
        ahead = work.new InOrder<>();
        lineNumber = lines.number();
    }

    /** Gives the columns names, for messages. */
    public TextRows named(List<String> columns) {
        names = List.copyOf(columns);
        return this;
    }

    /** Moves to the next line that is neither blank nor a comment. False at the end of the file. */
    public boolean next() throws IOException {
        while (nextLine()) {
            if (!isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line, whatever it holds. False at the end of the file. */
    public boolean nextLine() throws IOException {
        lineNumber++;
        line++;
        while (line >= cells.lines) {
            if (!takeCells()) {
                size = 0;
                requireUnambiguous();
                return false;
            }
        }
        first = cells.firstCell[line];
        size = cells.firstCell[line + 1] - first;
        if (cells.lineStart[line + 1] - cells.lineStart[line] > TextLines.MAX_LINE + "\r\n".length()) {
            throw error(TextLines.TOO_LONG);
        }
        if (line == cells.lines - 1 && !cells.terminated && size > 0) {
            noteIfCutShort();
        }
        return true;
    }

    /** Whether the line is blank, is a comment, or has only empty cells. */
    public boolean isEmpty() {
        for (int c = 0; c < size; c++) {
            if (!isEmpty(c)) {
                return !isNumber(c) && TextLines.isEmpty(line());
            }
        }
        if (size == 0 && TextLines.startsWithError(line())) {
            throw error(Numbers.quoted(line().strip()) + " starts with a spreadsheet's error in place of a number");
        }
        return true;
    }

    /** The whole line, with any comment. */
    public String line() {
        int end = cells.lineStart[line + 1];
        while (end > cells.lineStart[line] && (cells.text[end - 1] == '\n' || cells.text[end - 1] == '\r')) {
            end--;
        }
        return cells.text(cells.lineStart[line], end);
    }

    /** The number of the line in its file, from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** The number of cells. */
    public int size() {
        return size;
    }

    public boolean isEmpty(int c) {
        return cells.start[first + c] == cells.end[first + c];
    }

    public boolean isNumber(int c) {
        return (cells.kind[first + c] & Cells.NUMBER) != 0;
    }

    /** Whether a cell is exactly these bytes. Unlike {@link #text}, this makes no string. */
    public boolean is(int c, byte[] word) {
        return Arrays.equals(cells.text, cells.start[first + c], cells.end[first + c], word, 0, word.length);
    }

    /** A cell without its blanks and quotes. */
    public String text(int c) {
        return cells.text(cells.start[first + c], cells.end[first + c]);
    }

    /**
     * A cell's value, which may be NaN or infinite.
     *
     * @throws BeamweightException if it is no number, or if the file has both decimal marks
     */
    public double number(int c) {
        int kind = cells.kind[first + c];
        if ((kind & Cells.NUMBER) == 0) {
            throw error(describe(c) + " is not a number");
        }
        if ((kind & (Numbers.POINT | Numbers.COMMA) & ~settledMarks) != 0) {
            noteMark(c);
        }
        return cells.value[first + c];
    }

    /**
     * A cell as a whole number, exact to all 64 bits, signed or not. It may be written as a real one: 1.0E+002.
     *
     * @throws BeamweightException if it is none
     */
    public long whole(int c) {
        double value = number(c);
        if (value != Math.rint(value) || value < -0x1p63 || value > 0x1p64) {
            throw error(describe(c) + " is not a whole number of 64 bits");
        }
        if (Math.abs(value) < EXACT) {
            return (long) value;
        }
        return (text(c).matches("[-+]?\\d+") ? new BigInteger(text(c)) : new BigDecimal(value).toBigInteger())
                .longValue();
    }

    /** Fills {@code values} from a row that has to have exactly one number for each of them. */
    public void numbers(double[] values) {
        requireSize(values.length);
        for (int c = 0; c < values.length; c++) {
            values[c] = number(c);
        }
    }

    public void requireSize(int columns) {
        if (size != columns) {
            throw error("expected " + columns + " columns, found " + size
                    + (size < columns ? "; the file may be truncated" : ""));
        }
    }

    /** An error that names the current line. */
    public BeamweightException error(String problem) {
        return new BeamweightException("line " + lineNumber + ": " + problem);
    }

    private boolean takeCells() throws IOException {
        while (ahead.hasRoom()) {
            byte[] bytes = lines.nextLines();
            if (bytes == null) {
                break;
            }
            ahead.add(() -> Cells.of(bytes, separator));
        }
        if (ahead.isEmpty()) {
            return false;
        }
        cells = ahead.take();
        line = 0;
        return true;
    }

    /** A file that stops within its last number still has the right count of cells. */
    private void noteIfCutShort() {
        List<String> above = IntStream.range(Math.max(0, line - ROWS_COMPARED), line)
                .filter(other -> cells.firstCell[other + 1] - cells.firstCell[other] == size)
                .map(other -> cells.firstCell[other + 1] - 1)
                .filter(cell -> (cells.kind[cell] & Cells.NUMBER) != 0)
                .mapToObj(cell -> cells.text(cells.start[cell], cells.end[cell]))
                .toList();
        if (cells.end[first + size - 1] == cells.text.length - 1 && CutNumber.isCut(text(size - 1), above)) {
            notes.accept("line " + lineNumber + ": the file ends in " + describe(size - 1) + ", which looks cut short"
                    + " beside " + Numbers.quoted(above.get(above.size() - 1)) + " above it; it may be truncated");
        }
    }

    private String describe(int c) {
        return Numbers.quoted(text(c)) + (c < names.size() ? " under " + names.get(c) : " in column " + (c + 1));
    }

    private void noteMark(int c) {
        if ((cells.kind[first + c] & Numbers.POINT) != 0) {
            firstPoint = lineNumber;
            settledMarks |= Numbers.POINT;
        } else {
            firstComma = firstComma == 0 ? lineNumber : firstComma;
            if (separator == Separator.SEMICOLON
                    || !LIKE_THOUSANDS.matcher(text(c)).matches()) {
                settledMarks |= Numbers.COMMA;
            }
        }
        if (firstComma > 0 && firstPoint > 0) {
            throw error("numbers have a decimal comma in line " + firstComma + " and a point in line " + firstPoint
                    + "; one may be a thousands separator, so save them without");
        }
    }

    /** Refuses a file in which every comma could as well separate thousands. */
    private void requireUnambiguous() {
        if (firstComma > 0 && (settledMarks & Numbers.COMMA) == 0) {
            throw new BeamweightException(
                    "line " + firstComma
                            + ": the comma in a number may be a decimal mark or a thousands separator; save the numbers with points");
        }
    }
}
