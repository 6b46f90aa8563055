package org.beamweight.bundle.math;

import java.util.Arrays;

/** Least-squares cubic B-splines of several columns against one variable. */
public final class Splines {
    private static final int ORDER = 4;

    /** Keeps the normal equations solvable where values repeat. */
    private static final double RIDGE = 1e-11;

    private final double[] knots;

    private Splines(double[] knots) {
        this.knots = knots;
    }

    /**
     * Fits each column, less its first value, on up to {@code pieces} pieces with equal numbers of points.
     *
     * @param z ascends and is not constant
     */
    public static Piecewise fit(double[] z, double[][] columns, int pieces) {
        Splines splines = new Splines(knots(z, pieces));
        return splines.toPiecewise(splines.solve(z, columns, Vectors.ones(z.length)));
    }

    /**
     * Fits each column, less its first value, with weights whose mean is about 1.
     *
     * @param breaks the ends of the pieces, which ascend strictly and enclose z
     */
    public static Piecewise fit(double[] z, double[][] columns, double[] weights, double[] breaks) {
        double[] knots = new double[breaks.length + 2 * (ORDER - 1)];
        Arrays.setAll(knots, k -> breaks[Math.max(0, Math.min(breaks.length - 1, k - (ORDER - 1)))]);
        Splines splines = new Splines(knots);
        return splines.toPiecewise(splines.solve(z, columns, weights));
    }

    private double[][] solve(double[] z, double[][] columns, double[] weights) {
        int size = knots.length - ORDER;
        BandMatrix normal = new BandMatrix(size, ORDER);
        double[][] coefficients = new double[columns.length][size];
        double[] basis = new double[ORDER];
        for (int i = 0; i < z.length; i++) {
            int span = span(z[i]);
            int first = span - ORDER + 1;
            basis(span, z[i] - knots[span], basis);
            for (int a = 0; a < ORDER; a++) {
                double weighted = weights[i] * basis[a];
                for (int b = 0; b <= a; b++) {
                    normal.add(first + a, first + b, weighted * basis[b]);
                }
                for (int c = 0; c < columns.length; c++) {
                    coefficients[c][first + a] += weighted * (columns[c][i] - columns[c][0]);
                }
            }
        }
        normal.solve(RIDGE, coefficients);
        return coefficients;
    }

    /** Powers are quicker to evaluate than B-splines. Four values in a piece give its cubic by forward differences. */
    private Piecewise toPiecewise(double[][] coefficients) {
        double[] breaks = Arrays.copyOfRange(knots, ORDER - 1, knots.length - ORDER + 1);
        double[][][] cubics = new double[coefficients.length][breaks.length - 1][];
        for (int piece = 0; piece < breaks.length - 1; piece++) {
            double[][] basis = new double[ORDER][ORDER];
            for (int third = 0; third < ORDER; third++) {
                basis(piece + ORDER - 1, third / 3.0 * (breaks[piece + 1] - breaks[piece]), basis[third]);
            }
            for (int c = 0; c < cubics.length; c++) {
                double[] local = Arrays.copyOfRange(coefficients[c], piece, piece + ORDER);
                double[] y = new double[ORDER];
                for (int third = 0; third < ORDER; third++) {
                    y[third] = Vectors.dot(local, basis[third], ORDER);
                }
                double first = y[1] - y[0];
                double second = y[2] - y[1] - first;
                double third = y[3] - y[0] - 3 * (y[2] - y[1]);
                cubics[c][piece] =
                        new double[] {y[0], 3 * first - 1.5 * second + third, 4.5 * (second - third), 4.5 * third};
            }
        }
        return new Piecewise(breaks, cubics);
    }

    /** The number of the last knot that starts a piece at or before z. */
    private int span(double z) {
        int found = Arrays.binarySearch(knots, ORDER, knots.length - ORDER, z);
        return found >= 0 ? found : -found - 2;
    }

    /** Fills in the four B-splines that are not zero at a distance past a knot (Cox and de Boor). */
    private void basis(int span, double distance, double[] basis) {
        basis[0] = 1;
        for (int degree = 1; degree < ORDER; degree++) {
            double carried = 0;
            for (int j = 0; j < degree; j++) {
                double high = knots[span + j + 1] - knots[span];
                double low = knots[span + j + 1 - degree] - knots[span];
                double share = basis[j] / (high - low);
                basis[j] = carried + (high - distance) * share;
                carried = (distance - low) * share;
            }
            basis[degree] = carried;
        }
    }

    private static double[] knots(double[] z, int pieces) {
        double start = Arrays.stream(z).min().orElseThrow();
        double end = Arrays.stream(z).max().orElseThrow();
        double[] knots = new double[pieces - 1 + 2 * ORDER];
        Arrays.fill(knots, 0, ORDER, start);
        int size = ORDER;
        for (int piece = 1; piece < pieces; piece++) {
            double knot = z[(int) ((long) piece * z.length / pieces)];
            if (knot > knots[size - 1] && knot < end) {
                knots[size++] = knot;
            }
        }
        Arrays.fill(knots, size, size + ORDER, end);
        return Arrays.copyOf(knots, size + ORDER);
    }
}
