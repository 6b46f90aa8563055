package org.beamweight.bundle.method.bunch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Quantiles;
import org.beamweight.bundle.math.Vectors;

/**
 * The dense part of a bunch: an ellipsoid that is fitted without the particles outside it. Those are its spray, from a
 * few strays to the unaccelerated part behind an RFQ, and no gap need set them off.
 *
 * @param frame the centred, normalised, uncoupled frame of the particles inside
 */
record Core(Frame frame) implements Serializable {
    /** The core's radius in its sigmas. An exponential tail or an RF crest has about 1% of its variance beyond. */
    static final double RADIUS = 10;

    /** Rows that the ellipsoid is fitted to. They give its size to a few percent. */
    static final int SAMPLE = 8192;

    /** The fewest rows that give quartiles in six dimensions. */
    private static final int MIN_ROWS = 24;

    /** The most fits. Each takes in what the last one's ellipsoid holds, and a core settles in two or three. */
    private static final int MAX_FITS = 8;

    private static final int BATCH = 4096;

    /** Fits the {@code members} in the coordinates of {@code order}. Empty if they are too few, or have no dense half. */
    static Optional<Core> fit(double[][] x, double[] charges, int[] members, int[] order) {
        if (members.length < MIN_ROWS) {
            return Optional.empty();
        }
        int[] rows = Indices.thinned(members, SAMPLE);
        double[][] sample = Indices.gather(x, rows);
        double[] weights = Indices.gather(charges, rows);
        double total = Vectors.sum(weights, rows.length);
        boolean[] outside = beyondQuartiles(sample, weights, order);
        for (int fit = 1; ; fit++) {
            Moments inside = Moments.of(sample, without(outside, weights));
            if (!(inside.weight() >= total / 2)) {
                return Optional.empty();
            }
            Core core = new Core(new Frame(inside, order));
            boolean[] next = core.excludes(sample, rows.length);
            if (fit == MAX_FITS || Arrays.equals(next, outside)) {
                return Optional.of(core);
            }
            outside = next;
        }
    }

    /** Which of the first rows lie outside. */
    boolean[] excludes(double[][] x, int rows) {
        boolean[] outside = new boolean[rows];
        for (int from = 0; from < rows; from += BATCH) {
            double[] squares = squaredDistances(x, from, Math.min(rows, from + BATCH));
            for (int i = 0; i < squares.length; i++) {
                outside[from + i] = squares[i] > RADIUS * RADIUS;
            }
        }
        return outside;
    }

    /** The largest distance of these points, in the core's sigmas. */
    double farthest(double[][] x) {
        return Math.sqrt(
                Arrays.stream(squaredDistances(x, 0, x[0].length)).max().orElse(0));
    }

    private double[] squaredDistances(double[][] x, int from, int to) {
        double[] squares = new double[to - from];
        for (double[] u : frame.into(x, from, to)) {
            Vectors.addProduct(squares, u, u, squares.length);
        }
        return squares;
    }

    private static double[] without(boolean[] outside, double[] weights) {
        double[] inside = weights.clone();
        for (int i = 0; i < outside.length; i++) {
            inside[i] = outside[i] ? 0 : inside[i];
        }
        return inside;
    }

    /** The first guess, from sizes that no stray can change. A Gaussian's quartiles are 1.35 sigma apart. */
    private static boolean[] beyondQuartiles(double[][] x, double[] weights, int[] order) {
        boolean[] outside = new boolean[weights.length];
        for (int c : order) {
            double[] quartiles = Quantiles.of(x[c], weights, Indices.all(weights.length), 0.25, 0.5, 0.75);
            double reach = RADIUS * (quartiles[2] - quartiles[0]) / 1.35;
            for (int i = 0; i < outside.length && reach > 0; i++) {
                outside[i] |= Math.abs(x[c][i] - quartiles[1]) > reach;
            }
        }
        return outside;
    }
}
