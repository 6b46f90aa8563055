package org.beamweight.bundle.math;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Weighted means and second moments in mergeable form (Chan, Golub and LeVeque, 1979). Values are measured from the
 * first particle, so a constant coordinate has a variance of exactly zero. O(d^2) time for each row.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] origin;
    private final double[] shift;
    private final double[][] scatter;
    private double weight;

    /** Reused from block to block, and weak because thousands of segments' moments may wait to be merged. */
    private transient @Nullable WeakReference<Batch> spare;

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

    /** The same for many values, in place. */
    public void centre(int c, double[] values) {
        Vectors.subtract(values, origin[c], values.length);
        Vectors.subtract(values, shift[c], values.length);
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

    /** The same means and sigma matrix, with another total weight. */
    public Moments withWeight(double total) {
        Moments result = new Moments(origin.length);
        result.merge(this);
        result.weight = total;
        for (double[] row : result.scatter) {
            Vectors.scale(row, total / weight, row.length);
        }
        return result;
    }

    /**
     * The moments that these particles need, if their change is to take a beam from those {@code found} to those
     * {@code wanted}. They are a part of that beam, or stand for the whole of it.
     */
    public Moments makingUp(Moments found, Moments wanted) {
        double lever = found.weight / weight;
        Moments result = new Moments(origin.length);
        result.merge(this);
        result.weight = wanted.weight / lever;
        for (int a = 0; a < origin.length; a++) {
            result.shift[a] -= lever * found.meanMinus(wanted, a);
            for (int b = 0; b <= a; b++) {
                double excess = found.about(wanted, a, b) - wanted.covariance(a, b);
                double offCentre = result.meanMinus(wanted, a) * result.meanMinus(wanted, b);
                result.scatter[a][b] = result.weight * (about(wanted, a, b) - lever * excess - offCentre);
            }
        }
        return result;
    }

    /** Adds the rows from {@code from} up to {@code to}. Those of zero weight may hold anything, even NaN. */
    public void add(double[][] columns, double[] weights, int from, int to) {
        Batch batch = batch(Math.min(Batch.ROWS, to - from));
        Moments part = new Moments(origin.length);
        for (int first = from; first < to; first += batch.rows) {
            batch.load(columns, weights, first, Math.min(Batch.ROWS, to - first));
            part.measure(batch);
            if (!part.isFinite()) {
                batch.load(columns, weights, first, batch.rows);
                batch.maskWeightless();
                part.measure(batch);
            }
            merge(part);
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

    /** A second moment about another beam's centre. */
    private double about(Moments centre, int a, int b) {
        return covariance(a, b) + meanMinus(centre, a) * meanMinus(centre, b);
    }

    private Batch batch(int rows) {
        Batch batch = spare == null ? null : spare.get();
        if (batch == null || batch.capacity() < rows) {
            batch = new Batch(origin.length, rows);
            spare = new WeakReference<>(batch);
        }
        return batch;
    }

    /** Becomes the moments of one batch, whose values it changes. */
    private void measure(Batch batch) {
        weight = batch.weight();
        double[] offCentre = new double[origin.length];
        for (int a = 0; a < origin.length && weight != 0; a++) {
            origin[a] = batch.firstValue(a);
            batch.centre(a, origin[a]);
            shift[a] = batch.firstMoment() / weight;
            offCentre[a] = shift[a];
            double squares = batch.secondMoment(a);
            // From a first row beyond 3 sigma, the subtraction below would cancel more than one digit.
            if (weight * shift[a] * shift[a] > 0.9 * squares) {
                batch.centre(a, shift[a]);
                offCentre[a] = 0;
                squares = batch.secondMoment(a);
            }
            for (int b = 0; b <= a; b++) {
                scatter[a][b] = (b == a ? squares : batch.secondMoment(b)) - weight * offCentre[a] * offCentre[b];
            }
        }
    }
}
