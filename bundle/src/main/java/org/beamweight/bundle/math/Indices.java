package org.beamweight.bundle.math;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Sorting and gathering by arrays of row numbers. */
public final class Indices {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private Indices() {}

    /** The numbers from 0 up to {@code n}. */
    public static int[] all(int n) {
        return range(0, n);
    }

    public static int[] range(int from, int to) {
        int[] rows = new int[to - from];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = from + i;
        }
        return rows;
    }

    /** The rows that pass a test. Streams do the same several times slower in a young JVM. */
    public static int[] where(int[] rows, IntPredicate test) {
        int[] passed = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            if (test.test(row)) {
                passed[count++] = row;
            }
        }
        return Arrays.copyOf(passed, count);
    }

    /** {@code rows} in ascending order of their values, to 2^-32 of the range. A stable radix sort, in O(n). */
    public static int[] sortedBy(double[] values, int[] rows) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row : rows) {
            min = values[row] < min ? values[row] : min;
            max = values[row] > max ? values[row] : max;
        }
        double scale = max > min ? 0xFFFFFFFFL / (max - min) : 0;
        long[] keys = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            keys[i] = (long) ((values[rows[i]] - min) * scale) << 32 | rows[i];
        }
        long[] spare = new long[rows.length];
        sortByDigit(keys, spare, 32);
        sortByDigit(spare, keys, 32 + DIGIT_BITS);
        sortByDigit(keys, spare, 32 + 2 * DIGIT_BITS);
        int[] sorted = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sorted[i] = (int) spare[i];
        }
        return sorted;
    }

    /** The first {@code n} rows ordered by group, and without those of a negative group. */
    public static int[] byGroup(int[] group, int n, int groups) {
        int[] next = new int[groups + 1];
        for (int i = 0; i < n; i++) {
            if (group[i] >= 0) {
                next[group[i] + 1]++;
            }
        }
        for (int g = 0; g < groups; g++) {
            next[g + 1] += next[g];
        }
        int[] order = new int[next[groups]];
        for (int i = 0; i < n; i++) {
            if (group[i] >= 0) {
                order[next[group[i]]++] = i;
            }
        }
        return order;
    }

    /** The range that holds a row, where range r is from {@code starts[r]} up to {@code starts[r + 1]} and not empty. */
    public static int rangeOf(int[] starts, int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }

    /** For each of {@code n} rows, the number of the group that has it. */
    public static int[] groupOfEach(int[][] groups, int n) {
        int[] group = new int[n];
        for (int g = 0; g < groups.length; g++) {
            for (int row : groups[g]) {
                group[row] = g;
            }
        }
        return group;
    }

    /** The first {@code n} rows, divided by group. Those of a negative group are left out. */
    public static int[][] grouped(int[] group, int n, int groups) {
        int[] order = byGroup(group, n, groups);
        int[][] members = new int[groups][];
        int to = 0;
        for (int g = 0; g < groups; g++) {
            int from = to;
            while (to < order.length && group[order[to]] == g) {
                to++;
            }
            members[g] = Arrays.copyOfRange(order, from, to);
        }
        return members;
    }

    /** At most {@code limit} of the rows, evenly spaced, with the first and the last. */
    public static int[] thinned(int[] rows, int limit) {
        if (rows.length <= limit) {
            return rows;
        }
        int[] few = new int[limit];
        for (int i = 0; i < limit; i++) {
            few[i] = rows[(int) (i * (rows.length - 1L) / (limit - 1))];
        }
        return few;
    }

    public static double[] gather(double[] values, int[] rows) {
        double[] gathered = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = values[rows[i]];
        }
        return gathered;
    }

    public static int[] gather(int[] values, int[] rows) {
        int[] gathered = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = values[rows[i]];
        }
        return gathered;
    }

    public static long[] gather(long[] values, int[] rows) {
        long[] gathered = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = values[rows[i]];
        }
        return gathered;
    }

    public static double[][] gather(double[][] columns, int[] rows) {
        double[][] gathered = new double[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            gathered[c] = gather(columns[c], rows);
        }
        return gathered;
    }

    private static void sortByDigit(long[] from, long[] to, int shift) {
        int[] next = new int[DIGIT_MASK + 2];
        for (long key : from) {
            next[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
        }
        for (int digit = 0; digit <= DIGIT_MASK; digit++) {
            next[digit + 1] += next[digit];
        }
        for (long key : from) {
            to[next[(int) (key >>> shift) & DIGIT_MASK]++] = key;
        }
    }
}
