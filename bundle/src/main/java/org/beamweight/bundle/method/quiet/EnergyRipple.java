package org.beamweight.bundle.method.quiet;

import org.beamweight.bundle.math.BandMatrix;

/**
 * The local mean of the new energy residuals: their least-squares fit by short straight lines. A lattice leaves a faint
 * ripple in that mean, and unequal weights a strong one. Once the fit is subtracted, no longer wave is left in it.
 */
final class EnergyRipple {
    private static final double RIDGE = 1e-9;

    private final BandMatrix normal;
    private final double[] nodes;

    EnergyRipple(int lines) {
        normal = new BandMatrix(lines + 1, 2);
        nodes = new double[lines + 1];
    }

    /** Adds a particle at t, from 0 to 1, whose weight is of the order of 1. */
    void add(double t, double weight, double residual) {
        int line = Math.min(nodes.length - 2, (int) (t * (nodes.length - 1)));
        double upper = t * (nodes.length - 1) - line;
        double lower = 1 - upper;
        normal.add(line, line, weight * lower * lower);
        normal.add(line + 1, line, weight * lower * upper);
        normal.add(line + 1, line + 1, weight * upper * upper);
        nodes[line] += weight * lower * residual;
        nodes[line + 1] += weight * upper * residual;
    }

    /** The fit's values at equal steps of t, once all particles have been added. */
    double[] fit() {
        normal.solve(RIDGE, nodes);
        return nodes;
    }
}
