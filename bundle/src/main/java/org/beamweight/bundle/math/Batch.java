package org.beamweight.bundle.math;

/**
 * A copy of a few rows that stays in cache while {@link Moments} sums over it. The JIT vectorises no sum, but it does
 * vectorise folding the terms to a quarter of their number first.
 */
final class Batch {
    static final int ROWS = 1024;
    private static final int QUARTER = ROWS / 4;

    int rows;

    private final double[][] x;
    private final double[] w;
    private final double[] weighted;
    private final double[] folded;
    private int firstWeighted;

    Batch(int dimensions, int capacity) {
        x = new double[dimensions][capacity];
        w = new double[capacity];
        weighted = new double[capacity];
        folded = new double[capacity / 4];
    }

    int capacity() {
        return w.length;
    }

    void load(double[][] columns, double[] weights, int from, int count) {
        rows = count;
        System.arraycopy(weights, from, w, 0, rows);
        for (int c = 0; c < x.length; c++) {
            System.arraycopy(columns[c], from, x[c], 0, rows);
        }
        firstWeighted = 0;
        while (firstWeighted < rows - 1 && w[firstWeighted] == 0) {
            firstWeighted++;
        }
    }

    /** Gives the rows of no weight another row's values, since zero times NaN is not zero. */
    void maskWeightless() {
        for (int i = 0; i < rows; i++) {
            if (w[i] == 0) {
                for (double[] column : x) {
                    column[i] = column[firstWeighted];
                }
            }
        }
    }

    /** A coordinate of the first row that has weight. */
    double firstValue(int coordinate) {
        return x[coordinate][firstWeighted];
    }

    double weight() {
        return sum(w);
    }

    /** Subtracts a value from a coordinate, which becomes the one that the two moments below are of. */
    void centre(int coordinate, double value) {
        double[] column = x[coordinate];
        for (int i = 0; i < rows; i++) {
            double centred = column[i] - value;
            column[i] = centred;
            weighted[i] = centred * w[i];
        }
    }

    /** The weighted sum of the coordinate that was centred last. */
    double firstMoment() {
        return sum(weighted);
    }

    /** The weighted sum of its products with another coordinate. */
    double secondMoment(int other) {
        double[] a = weighted;
        double[] b = x[other];
        if (rows < ROWS) {
            return Vectors.dot(a, b, rows);
        }
        for (int i = 0; i < QUARTER; i++) {
            folded[i] = a[i] * b[i]
                    + a[i + QUARTER] * b[i + QUARTER]
                    + a[i + 2 * QUARTER] * b[i + 2 * QUARTER]
                    + a[i + 3 * QUARTER] * b[i + 3 * QUARTER];
        }
        return plainSum(folded, QUARTER);
    }

    private double sum(double[] a) {
        if (rows < ROWS) {
            return plainSum(a, rows);
        }
        for (int i = 0; i < QUARTER; i++) {
            folded[i] = a[i] + a[i + QUARTER] + a[i + 2 * QUARTER] + a[i + 3 * QUARTER];
        }
        return plainSum(folded, QUARTER);
    }

    private static double plainSum(double[] a, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < n - 3; i += 4) {
            s0 += a[i];
            s1 += a[i + 1];
            s2 += a[i + 2];
            s3 += a[i + 3];
        }
        for (; i < n; i++) {
            s0 += a[i];
        }
        return s0 + s1 + (s2 + s3);
    }
}
