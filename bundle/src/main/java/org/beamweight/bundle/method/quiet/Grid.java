package org.beamweight.bundle.method.quiet;

import org.apache.commons.math3.transform.DctNormalization;
import org.apache.commons.math3.transform.FastCosineTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Equally spaced nodes along a bunch, from s = 0 to s = 1. A function on them is a sum of modes cos(pi m s), whose
 * wavelength is 2/m. Cosines mirror the bunch at its ends, so a hard end stays hard.
 *
 * @param cells a power of two
 */
record Grid(int cells) {
    private static final int MIN_CELLS = 1 << 10;
    private static final FastCosineTransformer COSINES = new FastCosineTransformer(DctNormalization.STANDARD_DCT_I);

    /** The coarsest grid with at least the {@code wanted} cells, or else with {@code limit}. */
    static Grid of(double wanted, int limit) {
        return new Grid(Integer.highestOneBit((int) Math.max(MIN_CELLS, Math.min(limit, wanted)) - 1) << 1);
    }

    /** The s of each node. */
    double[] nodes() {
        double[] s = new double[cells + 1];
        for (int node = 0; node <= cells; node++) {
            s[node] = (double) node / cells;
        }
        return s;
    }

    /** The sum of the values per cell. Each is shared between its two nodes, and an end node has half a cell. */
    double[] density(double[] s, double[] values) {
        double[] density = new double[cells + 1];
        for (int i = 0; i < s.length; i++) {
            int cell = cellOf(s[i]);
            double upper = values[i] * (s[i] * cells - cell);
            density[cell] += values[i] - upper;
            density[cell + 1] += upper;
        }
        density[0] *= 2;
        density[cells] *= 2;
        return density;
    }

    int cellOf(double s) {
        return Math.min(cells - 1, (int) (s * cells));
    }

    /** The value at s of a function on a grid, on a straight line between two nodes. */
    static double at(double[] function, double s) {
        int cells = function.length - 1;
        int cell = Math.min(cells - 1, (int) (s * cells));
        return function[cell] + (s * cells - cell) * (function[cell + 1] - function[cell]);
    }

    /** The amplitude of each mode. For a {@link #density}, it is the sum of value times cos(pi m s). */
    static double[] modes(double[] function) {
        return COSINES.transform(function, TransformType.FORWARD);
    }

    /** The function with all of the wavelengths above twice the cut-off, none below it, and a cos^2 slope between. */
    static double[] lowPass(double[] modes, double cutoff) {
        double[] kept = new double[modes.length];
        for (int m = 0; m < modes.length && m * cutoff < 2; m++) {
            kept[m] = modes[m] * (1 + StrictMath.cos(Math.PI * Math.max(0, m * cutoff - 1))) / 2;
        }
        return COSINES.transform(kept, TransformType.INVERSE);
    }
}
