package org.beamweight.codecs;

import java.util.zip.DataFormatException;

/**
 * Undoes the shuffles that bring like bytes, or like bits, of many values together before compression. Each method
 * returns a new array, in which the bytes that were too few to shuffle keep their place at the end.
 */
public final class Shuffle {
    private Shuffle() {}

    /** Reads all first bytes of values that are {@code width} bytes wide, then all second bytes, and so on. */
    public static byte[] undoBytes(byte[] shuffled, int width) throws DataFormatException {
        Codec.require(width > 0, "its values have no width");
        byte[] plain = shuffled.clone();
        int values = shuffled.length / width;
        for (int b = 0; b < width && values > 0; b++) {
            for (int i = 0, from = b * values; i < values; i++) {
                plain[i * width + b] = shuffled[from + i];
            }
        }
        return plain;
    }

    /** Reads all lowest bits, then all second bits, and so on, of the largest multiple of eight values. */
    static byte[] undoBits(byte[] shuffled, int width) {
        byte[] plain = shuffled.clone();
        int groups = shuffled.length / width / Byte.SIZE;
        for (int b = 0; b < width && groups > 0; b++) {
            for (int group = 0; group < groups; group++) {
                long square = 0;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    square |= (shuffled[(Byte.SIZE * b + bit) * groups + group] & 0xFFL) << Byte.SIZE * bit;
                }
                square = transpose(square);
                for (int i = 0; i < Byte.SIZE; i++) {
                    plain[(Byte.SIZE * group + i) * width + b] = (byte) (square >>> Byte.SIZE * i);
                }
            }
        }
        return plain;
    }

    /** Transposes a square of 8 by 8 bits, by swapping the off-diagonal corners of squares of 2, 4 and 8. */
    private static long transpose(long square) {
        return swap(swap(swap(square, 0x00AA00AA00AA00AAL, 7), 0x0000CCCC0000CCCCL, 14), 0xF0F0F0F0L, 28);
    }

    private static long swap(long bits, long mask, int distance) {
        long different = (bits ^ bits >>> distance) & mask;
        return bits ^ different ^ different << distance;
    }
}
