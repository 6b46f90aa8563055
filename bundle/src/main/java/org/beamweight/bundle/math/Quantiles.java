package org.beamweight.bundle.math;

/** Quantiles of weighted values, by a radix sort in O(n). */
public final class Quantiles {
    private Quantiles() {}

    /** For each of some ascending shares, the first value among {@code rows} at which that share of their weight is reached. */
    public static double[] of(double[] values, double[] weights, int[] rows, double... shares) {
        int[] sorted = Indices.sortedBy(values, rows);
        double total = 0;
        for (int row : sorted) {
            total += weights[row];
        }
        double[] quantiles = new double[shares.length];
        int rank = 0;
        double reached = weights[sorted[0]];
        for (int q = 0; q < shares.length; q++) {
            while (rank + 1 < sorted.length && (reached < shares[q] * total || shares[q] == 1)) {
                reached += weights[sorted[++rank]];
            }
            quantiles[q] = values[sorted[rank]];
        }
        return quantiles;
    }
}
