package org.beamweight.bundle.method.quiet;

import java.util.List;

/** In each slab, the regression of the other residuals on the energy's. They follow it when a particle's energy is dealt anew. */
final class Dispersion {
    private Dispersion() {}

    /** By slab and then column. */
    static double[][] of(List<Slab> slabs, double[][] residuals) {
        double[] energy = residuals[BunchSample.ENERGY];
        double[][] slopes = new double[slabs.size()][residuals.length];
        for (int k = 0; k < slopes.length; k++) {
            double variance = slabs.get(k).mean(parent -> energy[parent] * energy[parent]);
            for (int c = 1; c < residuals.length && variance > 0; c++) {
                double[] column = residuals[c];
                slopes[k][c] = slabs.get(k).mean(parent -> energy[parent] * clipped(column[parent], energy[parent]))
                        / variance;
            }
        }
        return slopes;
    }

    /** A particle that is far out in this column alone would tilt the whole slab. */
    private static double clipped(double residual, double energyResidual) {
        double limit = SplineFit.CENTRE_CLIP + 2 * Math.abs(energyResidual);
        return Math.max(-limit, Math.min(limit, residual));
    }
}
