package org.beamweight.kit;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads numbers as Fortran, C, Python and spreadsheets write them, and prints them so that all of these can. */
public final class Numbers {
    /** Bits that say which symbols a text has, beside digits, signs and the letter e. */
    static final int POINT = 1;

    static final int COMMA = 2;
    static final int LETTER_D = 4;
    static final int OTHER = 8;

    /** The bit for each byte. */
    static final int[] SYMBOLS = IntStream.range(0, 256)
            .map(c -> switch (c) {
                case '.' -> POINT;
                case ',' -> COMMA;
                case 'd', 'D' -> LETTER_D;
                case '+', '-', 'e', 'E' -> 0;
                default -> c >= '0' && c <= '9' ? 0 : OTHER;
            })
            .toArray();

    /** In place of a double's bits, where there is no number. It is a NaN that no text gives. */
    static final long NONE = -1;

    /** The largest double has 309 digits before its point. */
    private static final int MAX_LENGTH = 400;

    /** Enough for a value in a deck to give the same physics, and few enough to hide the rounding of sums. */
    private static final MathContext DECK_DIGITS = new MathContext(12);

    private Numbers() {}

    /** The value, or nothing if the text is not a number. */
    public static OptionalDouble parse(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int symbols = symbols(bytes, 0, bytes.length);
        long bits = (symbols & COMMA) == 0 ? parse(bytes, 0, bytes.length, symbols) : NONE;
        return bits == NONE ? OptionalDouble.empty() : OptionalDouble.of(Double.longBitsToDouble(bits));
    }

    /** The shortest text that reads back as exactly this value. */
    public static String exact(double value) {
        return DoubleToDecimal.toString(value);
    }

    /** A value to 12 digits, such as {@code 1e-10} or {@code 352.2}, for a line of a deck or a message. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        BigDecimal digits = new BigDecimal(value, DECK_DIGITS).stripTrailingZeros();
        if (value == 0 || Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) {
            return digits.toPlainString();
        }
        return exact(digits.doubleValue()).replace(".0E", "e").replace('E', 'e');
    }

    /** A text for a message, cut short if it is long, and without the characters that would steer a terminal. */
    public static String quoted(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{Cc}", "?") + "'";
    }

    static int symbols(byte[] text, int from, int to) {
        int found = 0;
        for (int i = from; i < to; i++) {
            found |= SYMBOLS[text[i] & 0xFF];
        }
        return found;
    }

    /** The bits of the number in these bytes, which have these symbols, or {@link #NONE}. A comma is a decimal one. */
    static long parse(byte[] text, int from, int to, int symbols) {
        if (from == to || to - from > MAX_LENGTH) {
            return NONE;
        }
        if ((symbols & OTHER) != 0) {
            return word(text, from, to);
        }
        // The library would also take 1d.
        if (text[to - 1] > '9') {
            return NONE;
        }
        return symbols <= POINT && !hasBareExponent(text, from, to) ? plain(text, from, to) : respelled(text, from, to);
    }

    private static long plain(byte[] text, int from, int to) {
        try {
            return Double.doubleToRawLongBits(JavaDoubleParser.parseDouble(text, from, to - from));
        } catch (NumberFormatException e) {
            return NONE;
        }
    }

    /** Fortran drops the letter from an exponent of three digits: 0.15-101. */
    private static boolean hasBareExponent(byte[] text, int from, int to) {
        return to - from > 5
                && (text[to - 4] == '-' || text[to - 4] == '+')
                && text[to - 5] <= '9'
                && (symbols(text, from, to) & (POINT | COMMA)) != 0;
    }

    private static long respelled(byte[] text, int from, int to) {
        byte[] copy = new byte[to - from + 1];
        int exponent = hasBareExponent(text, from, to) ? to - 4 : to;
        int length = 0;
        for (int i = from; i < to; i++) {
            if (i == exponent) {
                copy[length++] = 'e';
            }
            copy[length++] = text[i] == ',' ? (byte) '.' : text[i] == 'd' || text[i] == 'D' ? (byte) 'e' : text[i];
        }
        return plain(copy, 0, length);
    }

    private static long word(byte[] text, int from, int to) {
        int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        if (to - first != "nan".length() && to - first != "infinity".length()) {
            return NONE;
        }
        return switch (new String(text, first, to - first, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT)) {
            case "nan" -> Double.doubleToRawLongBits(Double.NaN);
            case "inf", "infinity" ->
                Double.doubleToRawLongBits(text[from] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            default -> NONE;
        };
    }
}
