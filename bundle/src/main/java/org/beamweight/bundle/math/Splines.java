package org.beamweight.bundle.math;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;

/** Least-squares cubic B-splines of several columns against one variable, with knots at its quantiles. */
public final class Splines {
    private static final int ORDER = 4;

    /** Keeps the normal equations solvable where values repeat. */
    private static final double RIDGE = 1e-11;

    private final double[] knots;
    private final double[][] coefficients;

    /** Fits {@code columns} against {@code z}, which ascends and is not constant, on up to {@code pieces} pieces. */
    public Splines(double[] z, double[][] columns, int pieces) {
        knots = knots(z, pieces);
        int size = knots.length - ORDER;
        double[][] normal = new double[size][size];
        coefficients = new double[columns.length][size];
        double[] basis = new double[ORDER];
        for (int i = 0; i < z.length; i++) {
            int first = basis(z[i], basis);
            for (int a = 0; a < ORDER; a++) {
                for (int b = 0; b < ORDER; b++) {
                    normal[first + a][first + b] += basis[a] * basis[b];
                }
                for (int c = 0; c < columns.length; c++) {
                    coefficients[c][first + a] += basis[a] * (columns[c][i] - columns[c][0]);
                }
            }
        }
        for (int a = 0; a < size; a++) {
            normal[a][a] += RIDGE * (1 + normal[a][a]);
        }
        DecompositionSolver solver =
                new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal), 1e-12, 0).getSolver();
        for (int c = 0; c < columns.length; c++) {
            coefficients[c] = solver.solve(new ArrayRealVector(coefficients[c])).toArray();
        }
    }

    /** Each spline's value less its column's first, by column and then point. They are flat beyond the data. */
    public double[][] at(double[] z) {
        double[][] values = new double[coefficients.length][z.length];
        double[] basis = new double[ORDER];
        for (int i = 0; i < z.length; i++) {
            int first = basis(z[i], basis);
            for (int c = 0; c < values.length; c++) {
                double[] k = coefficients[c];
                values[c][i] = k[first] * basis[0]
                        + k[first + 1] * basis[1]
                        + k[first + 2] * basis[2]
                        + k[first + 3] * basis[3];
            }
        }
        return values;
    }

    /** Fills in the four B-splines that are not zero at a point (Cox and de Boor), and returns the first one's number. */
    private int basis(double point, double[] basis) {
        int last = knots.length - ORDER - 1;
        double z = point < knots[0] ? knots[0] : point > knots[last + 1] ? knots[last + 1] : point;
        int found = Arrays.binarySearch(knots, ORDER, last + 1, z);
        int span = found >= 0 ? found : -found - 2;
        basis[0] = 1;
        for (int degree = 1; degree < ORDER; degree++) {
            double carried = 0;
            for (int j = 0; j < degree; j++) {
                double high = knots[span + j + 1];
                double low = knots[span + j + 1 - degree];
                double share = basis[j] / (high - low);
                basis[j] = carried + (high - z) * share;
                carried = (z - low) * share;
            }
            basis[degree] = carried;
        }
        return span - ORDER + 1;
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
