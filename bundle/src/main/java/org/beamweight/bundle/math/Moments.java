package org.beamweight.bundle.math;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Weighted means and second moments in mergeable form (Chan, Golub and LeVeque, 1979). Values are measured from the
 * first particle, so a constant coordinate has a variance of exactly zero. O(d^2) time for each row.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int QUARTER = 128;
    private static final int BATCH = 4 * QUARTER;
    private static final double[] ONES = Vectors.ones(BATCH);

    private final double[] origin;
    private final double[] shift;
    private final double[][] scatter;
    private double weight;

    public Moments(int dimensions) {
        origin = new double[dimensions];
        shift = new double[dimensions];
        scatter = new double[dimensions][dimensions];
    }

    /** The moments of whole columns. */
    public static Moments of(double[][] columns, double[] weights) {
        Moments moments = new Moments(columns.length);
        moments.add(columns, weights, 0, weights.length);
        return moments;
    }

    /** Adds each row to the group that {@code group} gives it. A negative group skips the row. */
    public static void addGrouped(Moments[] groups, int[] group, double[][] columns, double[] weights, int rows) {
        int[] order = Indices.byGroup(group, rows, groups.length);
        double[][] sorted = Indices.gather(columns, order);
        double[] sortedWeights = Indices.gather(weights, order);
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to == order.length || group[order[to]] != group[order[from]]) {
                groups[group[order[from]]].add(sorted, sortedWeights, from, to);
                from = to;
            }
        }
    }

    public int dimensions() {
        return origin.length;
    }

    public double weight() {
        return weight;
    }

    public double mean(int c) {
        return origin[c] + shift[c];
    }

    /** {@code value} less the mean, without rounding the mean first. */
    public double centred(int c, double value) {
        return value - origin[c] - shift[c];
    }

    /** This mean less the other's. */
    public double meanMinus(Moments other, int c) {
        return origin[c] - other.origin[c] + (shift[c] - other.shift[c]);
    }

    public double covariance(int a, int b) {
        return scatter[Math.max(a, b)][Math.min(a, b)] / weight;
    }

    public double sigma(int c) {
        return Math.sqrt(covariance(c, c));
    }

    public boolean isFinite() {
        double sum = weight;
        for (int c = 0; c < origin.length; c++) {
            sum += scatter[c][c];
        }
        return Double.isFinite(sum);
    }

    /** These moments with the means moved and the sigma matrix scaled. */
    public Moments adjusted(double[] meanChange, double covarianceFactor) {
        Moments result = new Moments(origin.length);
        result.merge(this);
        for (int a = 0; a < origin.length; a++) {
            result.shift[a] += meanChange[a];
            for (int b = 0; b <= a; b++) {
                result.scatter[a][b] *= covarianceFactor;
            }
        }
        return result;
    }

    /** Adds the rows from {@code from} up to {@code to}. Those of zero weight may hold anything, even NaN. */
    public void add(double[][] columns, double[] weights, int from, int to) {
        double[][] centred = new double[origin.length][BATCH];
        double[] w = new double[BATCH];
        double[] weighted = new double[BATCH];
        double[] folded = new double[QUARTER];
        Moments batch = new Moments(origin.length);
        for (int first = from; first < to; first += BATCH) {
            int rows = Math.min(BATCH, to - first);
            System.arraycopy(weights, first, w, 0, rows);
            Arrays.fill(w, rows, BATCH, 0);
            for (int c = 0; c < origin.length; c++) {
                System.arraycopy(columns[c], first, centred[c], 0, rows);
            }
            if (batch.measure(centred, w, weighted, folded, rows)) {
                merge(batch);
            }
        }
    }

    /** Adds the particles that {@code other} describes. */
    public void merge(Moments other) {
        if (other.weight == 0) {
            return;
        }
        if (weight == 0) {
            System.arraycopy(other.origin, 0, origin, 0, origin.length);
            System.arraycopy(other.shift, 0, shift, 0, shift.length);
        }
        double share = other.weight / (weight + other.weight);
        double[] gap = new double[origin.length];
        for (int a = 0; a < origin.length; a++) {
            gap[a] = other.meanMinus(this, a);
            for (int b = 0; b <= a; b++) {
                scatter[a][b] += other.scatter[a][b] + gap[a] * gap[b] * weight * share;
            }
            shift[a] += gap[a] * share;
        }
        weight += other.weight;
    }

    /** Becomes the moments of one batch, in two sweeps while that is in cache. False if it has no weight. */
    private boolean measure(double[][] x, double[] w, double[] weighted, double[] folded, int rows) {
        int firstLive = 0;
        while (firstLive < rows && w[firstLive] == 0) {
            firstLive++;
        }
        if (firstLive == rows) {
            return false;
        }
        mask(x, w, rows, firstLive);
        weight = dot(w, ONES, folded);
        for (int a = 0; a < origin.length; a++) {
            origin[a] = x[a][firstLive];
            Vectors.subtract(x[a], origin[a], rows);
            shift[a] = dot(x[a], w, folded) / weight;
            Vectors.subtract(x[a], shift[a], rows);
            Vectors.multiply(x[a], w, weighted, BATCH);
            for (int b = 0; b <= a; b++) {
                scatter[a][b] = dot(weighted, x[b], folded);
            }
        }
        return true;
    }

    /** The JIT vectorises no sum, but it does vectorise folding the products to a quarter of their number first. */
    private static double dot(double[] a, double[] b, double[] folded) {
        for (int i = 0; i < QUARTER; i++) {
            folded[i] = a[i] * b[i]
                    + a[i + QUARTER] * b[i + QUARTER]
                    + a[i + 2 * QUARTER] * b[i + 2 * QUARTER]
                    + a[i + 3 * QUARTER] * b[i + 3 * QUARTER];
        }
        return Vectors.dot(folded, ONES, QUARTER);
    }

    /** Gives rows of no weight a live row's values, since zero times NaN is not zero. */
    private static void mask(double[][] x, double[] w, int rows, int liveRow) {
        for (int i = 0; i < rows; i++) {
            if (w[i] == 0) {
                for (double[] column : x) {
                    column[i] = column[liveRow];
                }
            }
        }
    }
}
