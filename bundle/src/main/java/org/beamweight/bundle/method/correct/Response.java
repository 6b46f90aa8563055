package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.promise.Averages;

/**
 * How the averages change with the multipliers, to first order, and the Newton step that follows: it solves
 * (R + D) (lambda' - lambda) = m - D lambda, for the response R, the misses m and the diagonal of ridges D.
 *
 * <p>Some averages are nearly one, as those of E and pz are at high energy, and to match their last digits would take
 * large moves. So each derived average has a ridge, which trades its miss against the move. The ridge is lowered only
 * until the miss is within that average's tolerance.
 */
final class Response {
    /** In sigmas. At first, a miss of one tolerance counts as much as a move of this size. */
    private static final double FAIR_MOVE = 3e-3;

    /** The share of its tolerance at which a miss is aimed, to leave room for what is not linear. */
    private static final double AIM = 0.5;

    /** The most times that the ridges are lowered. Each falls by the excess of its miss, so a few usually do. */
    private static final int MAX_TIGHTENINGS = 20;

    /** Keeps the equations solvable where two averages are one, or no particle can move. */
    private static final double RELATIVE_RIDGE = 1e-14;

    private final List<Averages.Product> products;
    private final double[][] matrix;

    /** {@code matrix} has a row for each of these products, and a column for each one's multiplier. */
    Response(List<Averages.Product> products, double[][] matrix) {
        this.products = products;
        this.matrix = matrix;
    }

    /** The multipliers that should cancel the misses which the {@code present} ones leave. */
    double[] solve(double[] present, double[] misses) {
        int n = present.length;
        double[] ridges = new double[n];
        for (int i = 0; i < n; i++) {
            Averages.Product product = products.get(i);
            boolean exact = product.priority() == Averages.Priority.MOMENTS;
            ridges[i] = exact ? 0 : Math.abs(matrix[i][i]) * Math.pow(product.tolerance() / FAIR_MOVE, 2);
        }
        for (int round = 1; ; round++) {
            double[] next = stepFrom(present, misses, ridges);
            boolean within = true;
            for (int i = 0; i < n; i++) {
                double excess =
                        ridges[i] * Math.abs(next[i]) / (AIM * products.get(i).tolerance());
                if (excess > 1) {
                    ridges[i] /= 2 * excess;
                    within = false;
                }
            }
            if (within || round == MAX_TIGHTENINGS) {
                return next;
            }
        }
    }

    private double[] stepFrom(double[] present, double[] misses, double[] ridges) {
        int n = present.length;
        double[] scales = new double[n];
        Arrays.setAll(scales, i -> matrix[i][i] == 0 ? 0 : 1 / Math.sqrt(Math.abs(matrix[i][i])));
        double[][] scaled = new double[n][n];
        double[] wanted = new double[n];
        for (int i = 0; i < n; i++) {
            Vectors.multiply(matrix[i], scales, scaled[i], n);
            Vectors.scale(scaled[i], scales[i], n);
            scaled[i][i] += ridges[i] * scales[i] * scales[i] + RELATIVE_RIDGE;
            wanted[i] = (misses[i] - ridges[i] * present[i]) * scales[i];
        }
        DecompositionSolver solver =
                new LUDecomposition(MatrixUtils.createRealMatrix(scaled), Double.MIN_NORMAL).getSolver();
        double[] next = present.clone();
        if (solver.isNonSingular()) {
            Vectors.addProduct(next, solver.solve(new ArrayRealVector(wanted)).toArray(), scales, n);
        }
        return next;
    }
}
