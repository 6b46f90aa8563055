package org.beamweight.bundle.math;

import java.util.Arrays;

/** Several piecewise cubic functions of one variable, on the same pieces. They are flat beyond the ends. */
public final class Piecewise {
    private final double[] breaks;

    /** By function, piece and power of t, which runs from 0 to 1 in each piece. */
    private final double[][][] coefficients;

    Piecewise(double[] breaks, double[][][] coefficients) {
        this.breaks = breaks;
        this.coefficients = coefficients;
    }

    /** Straight lines between the values at {@code points}, which ascend. One point gives constants. */
    public static Piecewise linear(double[] points, double[][] values) {
        int last = points.length - 1;
        double[][][] coefficients = new double[values.length][Math.max(1, last)][];
        for (int f = 0; f < values.length; f++) {
            for (int p = 0; p < coefficients[f].length; p++) {
                coefficients[f][p] = new double[] {values[f][p], values[f][Math.min(last, p + 1)] - values[f][p], 0, 0};
            }
        }
        return new Piecewise(last > 0 ? points : new double[] {points[0], points[0]}, coefficients);
    }

    /** The values by function and then point. Fastest for points in order, which share a piece in long runs. */
    public double[][] at(double[] z) {
        double[][] values = Vectors.columns(coefficients.length, z.length);
        double[] t = new double[z.length];
        int to = 0;
        for (int from = 0; from < z.length; from = to) {
            int piece = pieceOf(z[from]);
            to = place(z, from, piece, t);
            for (int f = 0; f < values.length; f++) {
                evaluate(coefficients[f][piece], t, from, to, values[f]);
            }
        }
        return values;
    }

    private int pieceOf(double z) {
        int found = Arrays.binarySearch(breaks, 1, breaks.length - 1, z);
        int piece = found >= 0 ? found : -found - 2;
        // Breaks may repeat, and a point's value must not depend on the points before it.
        while (piece < breaks.length - 2 && z >= breaks[piece + 1]) {
            piece++;
        }
        return piece;
    }

    /** Fills in t for the run of points from {@code from} that lie in a piece, and returns the run's end. */
    private int place(double[] z, int from, int piece, double[] t) {
        double low = breaks[piece];
        double high = breaks[piece + 1];
        double perUnit = high > low ? 1 / (high - low) : 0;
        t[from] = Math.max(0, Math.min(1, (z[from] - low) * perUnit));
        int i = from + 1;
        for (; i < z.length && z[i] >= low && z[i] < high; i++) {
            t[i] = (z[i] - low) * perUnit;
        }
        return i;
    }

    private static void evaluate(double[] cubic, double[] t, int from, int to, double[] values) {
        double c0 = cubic[0];
        double c1 = cubic[1];
        double c2 = cubic[2];
        double c3 = cubic[3];
        for (int i = from; i < to; i++) {
            values[i] = c0 + t[i] * (c1 + t[i] * (c2 + t[i] * c3));
        }
    }
}
