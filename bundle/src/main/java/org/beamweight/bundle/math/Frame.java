package org.beamweight.bundle.math;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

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
        for (int c : order) {
            if (moments.sigma(c) > 0) {
                RealVector explained = solve(kept, c);
                if (1 - explained.dotProduct(explained) > NO_EXTENT) {
                    kept = Arrays.copyOf(kept, kept.length + 1);
                    kept[kept.length - 1] = c;
                }
            }
        }
        spanning = kept;
        loading = new double[moments.dimensions()][kept.length];
        for (int c = 0; c < loading.length; c++) {
            if (moments.sigma(c) > 0) {
                loading[c] = solve(kept, c).mapMultiply(moments.sigma(c)).toArray();
            }
        }
        whitening = new double[kept.length][kept.length];
        for (int k = 0; k < kept.length; k++) {
            RealVector column = new ArrayRealVector(kept.length);
            column.setEntry(k, 1 / moments.sigma(kept[k]));
            MatrixUtils.solveLowerTriangularSystem(factor(kept), column);
            for (int j = k; j < kept.length; j++) {
                whitening[j][k] = column.getEntry(j);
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
        int rows = to - from;
        double[][] u = Vectors.columns(rank(), rows);
        double[] centred = new double[rows];
        for (int k = 0; k < rank(); k++) {
            System.arraycopy(columns[spanning[k]], from, centred, 0, rows);
            moments.centre(spanning[k], centred);
            for (int j = k; j < rank(); j++) {
                Vectors.addScaled(u[j], whitening[j][k], centred, rows);
            }
        }
        return u;
    }

    /** The regression of coordinate {@code c} on the directions of {@code kept}, in units of its size. */
    private RealVector solve(int[] kept, int c) {
        RealVector correlations = new ArrayRealVector(kept.length);
        for (int k = 0; k < kept.length; k++) {
            correlations.setEntry(k, correlation(kept[k], c));
        }
        if (kept.length > 0) {
            MatrixUtils.solveLowerTriangularSystem(factor(kept), correlations);
        }
        return correlations;
    }

    private RealMatrix factor(int[] kept) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(kept.length, kept.length);
        for (int a = 0; a < kept.length; a++) {
            for (int b = 0; b < kept.length; b++) {
                matrix.setEntry(a, b, correlation(kept[a], kept[b]));
            }
        }
        return new CholeskyDecomposition(matrix, 1e-12, 0).getL();
    }

    private double correlation(int a, int b) {
        return moments.covariance(a, b) / (moments.sigma(a) * moments.sigma(b));
    }
}
