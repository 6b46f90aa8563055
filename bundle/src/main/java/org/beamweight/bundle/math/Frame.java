package org.beamweight.bundle.math;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The centred, normalised, uncoupled frame of a beam, from the Cholesky factor of its correlation matrix. It spans
 * only the directions that have extent: a constant coordinate, or one that earlier ones determine, adds none.
 */
public final class Frame implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A share of variance below this is rounding noise. */
    private static final double NO_EXTENT = 1e-11;

    private final Moments moments;
    private final int[] spanning;
    private final double[][] whitening;
    private final double[][] loading;

    /** Considers only the coordinates in {@code order}; each direction depends on those before it alone. */
    public Frame(Moments moments, int[] order) {
        this.moments = moments;
        int[] kept = new int[0];
        List<double[]> factor = new ArrayList<>();
        for (int c : order) {
            if (moments.sigma(c) > 0) {
                double[] row = Arrays.copyOf(regression(kept, factor, c), kept.length + 1);
                double unexplained = 1 - Vectors.dot(row, row, kept.length);
                if (unexplained > NO_EXTENT) {
                    row[kept.length] = Math.sqrt(unexplained);
                    factor.add(row);
                    kept = Arrays.copyOf(kept, kept.length + 1);
                    kept[kept.length - 1] = c;
                }
            }
        }
        spanning = kept;
        loading = new double[moments.dimensions()][kept.length];
        for (int c = 0; c < loading.length; c++) {
            if (moments.sigma(c) > 0) {
                loading[c] = regression(kept, factor, c);
                Vectors.scale(loading[c], moments.sigma(c), kept.length);
            }
        }
        whitening = new double[kept.length][kept.length];
        for (int k = 0; k < kept.length; k++) {
            double[] column = new double[kept.length];
            column[k] = 1 / moments.sigma(kept[k]);
            substitute(factor, column);
            for (int j = k; j < kept.length; j++) {
                whitening[j][k] = column[j];
            }
        }
    }

    /** The frame with the coordinates in their own order. */
    public Frame(Moments moments) {
        this(moments, Indices.all(moments.dimensions()));
    }

    public int rank() {
        return spanning.length;
    }

    /** The coordinate that each direction adds. */
    public int[] spanning() {
        return spanning.clone();
    }

    /** How far a unit step in a direction moves a coordinate. */
    public double loading(int coordinate, int direction) {
        return loading[coordinate][direction];
    }

    /** The variance of a coordinate that the directions do not explain. */
    public double unexplainedVariance(int coordinate) {
        return Math.max(
                0,
                moments.covariance(coordinate, coordinate)
                        - Vectors.dot(loading[coordinate], loading[coordinate], rank()));
    }

    /** The rows from {@code from} up to {@code to} in this frame, by direction and then row. */
    public double[][] into(double[][] columns, int from, int to) {
        return intoDirectionsFrom(0, columns, from, to);
    }

    /** The same without the directions before number {@code first}. */
    public double[][] intoDirectionsFrom(int first, double[][] columns, int from, int to) {
        int rows = to - from;
        double[][] u = Vectors.columns(rank() - first, rows);
        double[] centred = new double[rows];
        for (int k = 0; k < rank(); k++) {
            System.arraycopy(columns[spanning[k]], from, centred, 0, rows);
            moments.centre(spanning[k], centred);
            for (int j = Math.max(first, k); j < rank(); j++) {
                Vectors.addScaled(u[j - first], whitening[j][k], centred, rows);
            }
        }
        return u;
    }

    /** The regression of coordinate {@code c} on the directions of {@code kept}, in units of its size. */
    private double[] regression(int[] kept, List<double[]> factor, int c) {
        double[] correlations = new double[kept.length];
        Arrays.setAll(correlations, k -> correlation(kept[k], c));
        substitute(factor, correlations);
        return correlations;
    }

    /** Solves a lower triangular system in place. */
    private static void substitute(List<double[]> rows, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = (values[k] - Vectors.dot(rows.get(k), values, k)) / rows.get(k)[k];
        }
    }

    private double correlation(int a, int b) {
        return moments.covariance(a, b) / (moments.sigma(a) * moments.sigma(b));
    }
}
