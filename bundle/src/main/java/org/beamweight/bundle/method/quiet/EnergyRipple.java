package org.beamweight.bundle.method.quiet;

import org.beamweight.bundle.math.BandMatrix;

/**
 * The local mean of the new energy residuals: their least-squares fit by a cubic spline of short, equal pieces. A lattice
 * leaves a faint ripple in that mean, and unequal weights a strong one. Once the fit is subtracted, a wave that is n
 * pieces long keeps about n^-4 of its amplitude.
 */
final class EnergyRipple {
    private static final int ORDER = 4;
    private static final double RIDGE = 1e-9;

    private final BandMatrix normal;
    private final double[] sums;
    private final double[] basis = new double[ORDER];

    EnergyRipple(int pieces) {
        sums = new double[pieces + ORDER - 1];
        normal = new BandMatrix(sums.length, ORDER);
    }

    /** Adds a particle at t, from 0 to 1, whose weight is of the order of 1. */
    void add(double t, double weight, double residual) {
        int piece = pieceOf(sums, t);
        double inPiece = t * pieces(sums) - piece;
        for (int a = 0; a < ORDER; a++) {
            basis[a] = bSpline(a, inPiece);
            sums[piece + a] += weight * basis[a] * residual;
            for (int b = 0; b <= a; b++) {
                normal.add(piece + a, piece + b, weight * basis[a] * basis[b]);
            }
        }
    }

    /** The spline's coefficients, once all particles have been added. */
    double[] fit() {
        normal.solve(RIDGE, sums);
        return sums;
    }

    /** The value of a {@link #fit} at t. */
    static double at(double[] fit, double t) {
        int piece = pieceOf(fit, t);
        double inPiece = t * pieces(fit) - piece;
        double value = 0;
        for (int a = 0; a < ORDER; a++) {
            value += fit[piece + a] * bSpline(a, inPiece);
        }
        return value;
    }

    /** One of the four uniform B-splines that reach into a piece. */
    private static double bSpline(int number, double inPiece) {
        double t = number < 2 ? 1 - inPiece : inPiece;
        return (number == 0 || number == ORDER - 1 ? t * t * t : 1 + 3 * t * (1 + t * (1 - t))) * (1.0 / 6);
    }

    private static int pieces(double[] coefficients) {
        return coefficients.length - (ORDER - 1);
    }

    private static int pieceOf(double[] coefficients, double t) {
        return Math.min(pieces(coefficients) - 1, (int) (t * pieces(coefficients)));
    }
}
