package org.beamweight.bundle.cut;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive source rows, of which a cut keeps some.
 *
 * @param marks the kept rows, counted from {@code firstRow}; null if all are kept, or the source is too large to remember
 */
record Stretch(long firstRow, int rows, int kept, @Nullable BitSet marks) implements Serializable {
    /** The rows from {@code from} up to {@code to} at which a cut's values are 1. */
    static BitSet marks(double[] holds, int from, int to) {
        long[] words = new long[(to - from + Long.SIZE - 1) / Long.SIZE];
        for (int i = 0; i < to - from; i++) {
            words[i / Long.SIZE] |= (long) holds[from + i] << i;
        }
        return BitSet.valueOf(words);
    }

    long endRow() {
        return firstRow + rows;
    }
}
