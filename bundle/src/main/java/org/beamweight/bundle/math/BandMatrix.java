package org.beamweight.bundle.math;

/**
 * The normal equations of a fit by local functions: a symmetric, positive definite matrix that is zero away from its
 * diagonal. It is solved by Cholesky's method, A = L L^T, in O(size band^2).
 */
public final class BandMatrix {
    /** By row i, the entries in the columns i, i - 1, i - 2 and so on. */
    private final double[][] rows;

    private final int band;

    /** A matrix of zeros that has room for {@code band} entries in each row, up to the diagonal's. */
    public BandMatrix(int size, int band) {
        this.band = band;
        rows = new double[size][band];
    }

    /** Adds to an entry on or below the diagonal, and so to its mirror image. */
    public void add(int row, int column, double value) {
        rows[row][row - column] += value;
    }

    /**
     * Replaces each right side by its solution. This uses the matrix up.
     *
     * @param ridge is added to the diagonal, as it is and as a share, so that a function without data is solved as zero
     */
    public void solve(double ridge, double[]... sides) {
        factorise(ridge);
        for (double[] x : sides) {
            for (int i = 0; i < rows.length; i++) {
                for (int k = Math.max(0, i - band + 1); k < i; k++) {
                    x[i] -= rows[i][i - k] * x[k];
                }
                x[i] /= rows[i][0];
            }
            for (int i = rows.length - 1; i >= 0; i--) {
                for (int k = i + 1; k < Math.min(rows.length, i + band); k++) {
                    x[i] -= rows[k][k - i] * x[k];
                }
                x[i] /= rows[i][0];
            }
        }
    }

    private void factorise(double ridge) {
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] += ridge * (1 + rows[i][0]);
            int first = Math.max(0, i - band + 1);
            for (int j = first; j <= i; j++) {
                double sum = rows[i][i - j];
                for (int k = first; k < j; k++) {
                    sum -= rows[i][i - k] * rows[j][j - k];
                }
                rows[i][i - j] = j == i ? Math.sqrt(sum) : sum / rows[j][0];
            }
        }
    }
}
