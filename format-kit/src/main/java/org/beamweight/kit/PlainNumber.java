package org.beamweight.kit;

import java.math.BigInteger;

/**
 * Finds the end of a cell and its value in one scan, where the cell is a plain decimal number of up to 19 digits. That
 * is nearly every cell of a large file, and is faster than a search for the end followed by the library's
 * parser. The value is the nearest double. Whatever this cannot be sure of, it leaves to {@link Numbers}.
 *
 * <p>It is the first step of the method of Eisel and Lemire: the digits times the leading 64 bits of the power of ten.
 */
final class PlainNumber {
    /** The decimal digits that always fit an unsigned long. */
    private static final int MAX_DIGITS = 19;

    /** The powers of ten in the tables reach this far on both sides, well past any quantity in SI units. */
    private static final int MAX_POWER = 70;

    /** The leading bits of each power of ten, and the power of two that they have to be multiplied by. */
    private static final long[] LEADING_BITS = new long[2 * MAX_POWER + 1];

    private static final int[] SCALES = new int[LEADING_BITS.length];

    private static final int SIGNIFICAND_BITS = 53;

    static {
        // A power of ten needs fewer than four bits for each digit, so a quotient keeps more than 64.
        int shift = 4 * MAX_POWER + Long.SIZE;
        BigInteger one = BigInteger.ONE.shiftLeft(shift);
        for (int power = -MAX_POWER; power <= MAX_POWER; power++) {
            BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
            BigInteger scaled = power < 0 ? one.divide(ten) : one.multiply(ten);
            int excess = scaled.bitLength() - Long.SIZE;
            LEADING_BITS[MAX_POWER + power] = scaled.shiftRight(excess).longValue();
            SCALES[MAX_POWER + power] = excess - shift;
        }
    }

    /** The bits of the number that was scanned last, or {@link Numbers#NONE}. */
    long bits;

    /** {@link Numbers#POINT} if it has a point, and otherwise 0. */
    int symbols;

    /** Scans as far as a number goes, and returns where it ends. The text has to end with a line feed. */
    int scan(byte[] text, int from) {
        int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        int at = first;
        long digits = 0;
        for (; isDigit(text[at]); at++) {
            digits = 10 * digits + (text[at] - '0');
        }
        int count = at - first;
        int power = 0;
        symbols = text[at] == '.' ? Numbers.POINT : 0;
        if (symbols != 0) {
            int point = ++at;
            for (; isDigit(text[at]); at++) {
                digits = 10 * digits + (text[at] - '0');
            }
            power = point - at;
            count -= power;
        }
        int letter = text[at] | ('a' - 'A');
        if (letter == 'e' || letter == 'd') {
            int sign = text[++at] == '-' ? -1 : 1;
            at += text[at] == '-' || text[at] == '+' ? 1 : 0;
            count = isDigit(text[at]) ? count : 0;
            int exponent = 0;
            for (; isDigit(text[at]); at++) {
                exponent = Math.min(10 * exponent + (text[at] - '0'), Short.MAX_VALUE);
            }
            power += sign * exponent;
        }
        boolean fits = count > 0 && Math.abs(power) <= MAX_POWER && (count <= MAX_DIGITS || fits(text, first, count));
        // NONE has every bit set, and so stays NONE.
        bits = (fits ? nearest(digits, power) : Numbers.NONE) | (text[from] == '-' ? Long.MIN_VALUE : 0);
        return at;
    }

    private static boolean isDigit(byte symbol) {
        return (char) (symbol - '0') < 10;
    }

    /** Whether the digits are few enough without their leading zeros, as those of 0.00012345678901234567 are. */
    private static boolean fits(byte[] text, int first, int count) {
        int zeros = 0;
        for (int at = first; text[at] == '0' || text[at] == '.'; at++) {
            zeros += text[at] == '0' ? 1 : 0;
        }
        return count - zeros <= MAX_DIGITS;
    }

    private static long nearest(long digits, int power) {
        if (digits == 0) {
            return 0;
        }
        int zeros = Long.numberOfLeadingZeros(digits);
        long left = digits << zeros;
        long right = LEADING_BITS[MAX_POWER + power];
        // The upper half of the unsigned product. Both factors have their top bit set.
        long product = Math.multiplyHigh(left, right) + left + right;
        int dropped = Long.SIZE - Long.numberOfLeadingZeros(product) - SIGNIFICAND_BITS;
        long half = 1L << (dropped - 1);
        long rest = product & (2 * half - 1);
        // The true product is larger by less than 2, which matters only beside the middle between two doubles.
        if (rest == half - 1 || rest == half) {
            return Numbers.NONE;
        }
        long significand = (product >>> dropped) + (rest > half ? 1 : 0);
        int exponent = SCALES[MAX_POWER + power] - zeros + Long.SIZE + dropped + SIGNIFICAND_BITS - 1;
        // The significand's leading bit adds 1 to the biased exponent.
        return ((long) (exponent + Double.MAX_EXPONENT - 1) << (SIGNIFICAND_BITS - 1)) + significand;
    }
}
