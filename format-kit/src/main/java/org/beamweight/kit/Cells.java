package org.beamweight.kit;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A run of whole lines, split into cells, each with its value if it is a number. Any thread can make one. */
final class Cells {
    /** Beside the bits of {@link Numbers#SYMBOLS}, a cell's kind has this one if the cell is a number. */
    static final int NUMBER = 0x40;

    private static final int END = 0x80;

    /** A first guess at how many cells a text has. The arrays grow if there are more. */
    private static final int USUAL_CELL_BYTES = 12;

    private static final int[] BLANKS_SYMBOLS = symbols("!#;");
    private static final int[] WORDS_SYMBOLS = symbols("!");

    /** The lines, with a line feed after the last so that no loop needs to look for the end. */
    final byte[] text;

    /** Whether the last line came with a line end. */
    final boolean terminated;

    int lines;

    /** For each line, and for the end of the last. */
    int[] lineStart = new int[2];

    int[] firstCell = new int[lineStart.length];

    int[] start;
    int[] end;
    byte[] kind;
    double[] value;

    private final PlainNumber number = new PlainNumber();
    private int cells;

    /** Whether the lines have had nothing but plain numbers, and so no character that would need cleaning. */
    private boolean onlyNumbers = true;

    private Cells(byte[] bytes, Separator separator) {
        int length = bytes.length;
        boolean ended = length > 0 && bytes[length - 1] == '\n';
        terminated = ended || length > 0 && bytes[length - 1] == '\r';
        text = ended ? bytes : Arrays.copyOf(bytes, length + 1);
        text[text.length - 1] = '\n';
        start = new int[1 + length / USUAL_CELL_BYTES];
        end = new int[start.length];
        kind = new byte[start.length];
        value = new double[start.length];
        for (int at = 0; at < length; ) {
            at = addLine(at, separator);
        }
    }

    /** Takes the bytes over. */
    static Cells of(byte[] bytes, Separator separator) {
        Cells cells = new Cells(bytes, separator);
        if (cells.onlyNumbers || isPlain(bytes)) {
            return cells;
        }
        String clean = TextLines.clean(new String(bytes, StandardCharsets.UTF_8));
        return new Cells(clean.getBytes(StandardCharsets.UTF_8), separator);
    }

    String text(int from, int to) {
        return new String(text, from, to - from, StandardCharsets.UTF_8);
    }

    private static boolean isPlain(byte[] bytes) {
        // The end mark of DOS is a file's last byte, but for a line end.
        int last = bytes.length - 1;
        while (last > 0 && (bytes[last] == '\n' || bytes[last] == '\r')) {
            last--;
        }
        // Decoding is the fastest way to find a character of several bytes.
        return bytes[last] != 0x1A && new String(bytes, StandardCharsets.UTF_8).length() == bytes.length;
    }

    /** Splits the line at a position, and returns where the next starts. */
    private int addLine(int from, Separator separator) {
        int at = separator.symbol == ' ' ? splitAtBlanks(from, separator) : split(from, separator);
        if (separator == Separator.BLANKS && cells == firstCell[lines] + 1 && hasTwoCommas(cells - 1)) {
            cells--;
            split(from, Separator.COMMA);
        }
        while (!endsLine(at)) {
            onlyNumbers = false;
            at++;
        }
        at += text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
        if (++lines == lineStart.length) {
            lineStart = Arrays.copyOf(lineStart, 2 * lines);
            firstCell = Arrays.copyOf(firstCell, 2 * lines);
        }
        lineStart[lines] = at;
        firstCell[lines] = cells;
        return at;
    }

    private int splitAtBlanks(int from, Separator separator) {
        int[] symbols = separator == Separator.WORDS ? WORDS_SYMBOLS : BLANKS_SYMBOLS;
        for (int at = from; ; ) {
            while (text[at] == ' ' || text[at] == '\t' || text[at] == ';' && symbols[';'] == END) {
                at++;
            }
            if (symbols[text[at] & 0xFF] == END) {
                return at;
            }
            int first = at;
            int after = number.scan(text, first);
            if (number.bits != Numbers.NONE && symbols[text[after] & 0xFF] == END) {
                add(first, after, number.symbols, number.bits);
                at = after;
                continue;
            }
            if (text[at] == '"') {
                at = afterQuotes(at);
                addTrimmed(first, at);
                continue;
            }
            int found = 0;
            for (int symbol = symbols[text[at] & 0xFF]; symbol != END; symbol = symbols[text[++at] & 0xFF]) {
                found |= symbol;
            }
            if (text[at - 1] != ',' || separator == Separator.WORDS) {
                add(first, at, found);
            } else if (at - 1 > first) {
                addTrimmed(first, at - 1);
            }
        }
    }

    private int split(int from, Separator separator) {
        for (int at = from; ; at++) {
            while (text[at] == ' ') {
                at++;
            }
            int first = at;
            at = number.scan(text, first);
            if (number.bits != Numbers.NONE && (text[at] == separator.symbol || endsLine(at))) {
                add(first, at, number.symbols, number.bits);
            } else {
                at = endOfLooseCell(from, at, separator);
                addTrimmed(first, at);
            }
            if (text[at] != separator.symbol) {
                return at;
            }
        }
    }

    /** The end of a cell that may have blanks or quotes, or a comment behind it. */
    private int endOfLooseCell(int lineFrom, int from, Separator separator) {
        int at = from;
        while (text[at] != separator.symbol
                && !endsLine(at)
                && !(text[at] == '#' && at > lineFrom && text[at - 1] == ' ')) {
            at = text[at] == '"' ? afterQuotes(at) : at + 1;
        }
        return at;
    }

    private int afterQuotes(int opening) {
        int at = opening + 1;
        while (!endsLine(at) && text[at] != '"') {
            at += text[at] == '\\' && !endsLine(at + 1) && isEscaped(at + 1) ? 2 : 1;
        }
        return endsLine(at) ? at : at + 1;
    }

    /** SDDS escapes a quote with a backslash. In a table, a quoted Windows path can end in one. */
    private boolean isEscaped(int at) {
        return text[at] == '\\' || text[at] == '"' && !endsLine(at + 1) && ",;\t".indexOf(text[at + 1]) < 0;
    }

    private boolean endsLine(int at) {
        return text[at] == '\n' || text[at] == '\r';
    }

    private boolean hasTwoCommas(int cell) {
        return (kind[cell] & Numbers.COMMA) != 0
                && text(start[cell], end[cell]).chars().filter(c -> c == ',').count() >= 2;
    }

    private void addTrimmed(int from, int to) {
        int first = from;
        int last = to;
        while (first < last && isPadding(text[first])) {
            first++;
        }
        while (first < last && isPadding(text[last - 1])) {
            last--;
        }
        add(first, last, Numbers.symbols(text, first, last));
    }

    private static boolean isPadding(byte symbol) {
        return symbol == ' ' || symbol == '\t' || symbol == '"';
    }

    private void add(int from, int to, int symbols) {
        onlyNumbers = false;
        add(from, to, symbols, Numbers.parse(text, from, to, symbols));
    }

    private void add(int from, int to, int symbols, long bits) {
        if (cells == start.length) {
            start = Arrays.copyOf(start, 2 * cells);
            end = Arrays.copyOf(end, 2 * cells);
            kind = Arrays.copyOf(kind, 2 * cells);
            value = Arrays.copyOf(value, 2 * cells);
        }
        start[cells] = from;
        end[cells] = to;
        kind[cells] = (byte) (bits == Numbers.NONE ? symbols : symbols | NUMBER);
        value[cells++] = Double.longBitsToDouble(bits);
    }

    /** The kind of each byte, with blanks and the others that end a cell marked. */
    private static int[] symbols(String ends) {
        int[] symbols = Numbers.SYMBOLS.clone();
        ("\n\r \t" + ends).chars().forEach(c -> symbols[c] = END);
        return symbols;
    }
}
