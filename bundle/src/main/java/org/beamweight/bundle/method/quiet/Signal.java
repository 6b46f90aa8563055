package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A sum over particles along the bunch, such as the current, and the variance that random sampling gives it. Particles
 * at one place count as one, as a mirrored beam needs.
 */
final class Signal {
    /** Five boxes in a row, weighted so that any cubic gives zero, and a smooth envelope nearly so. */
    private static final int[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    private final double[] density;

    /** By node, the sums and their variances before it. */
    private final double[] sums;

    private final double[] variances;

    /** For particles with these values, of which {@code places} are the first at each place. */
    Signal(Grid grid, double[] s, int[] places, double[] values) {
        density = grid.density(s, values);
        sums = new double[grid.cells() + 1];
        variances = new double[grid.cells() + 1];
        for (int p = 0; p < places.length; p++) {
            double sum = 0;
            double squares = 0;
            for (int i = places[p]; i < (p + 1 < places.length ? places[p + 1] : s.length); i++) {
                sum += values[i];
                squares += values[i] * values[i];
            }
            int node = grid.cellOf(s[places[p]]) + 1;
            sums[node] += sum;
            variances[node] += Math.max(sum * sum, squares);
        }
        for (int node = 1; node < sums.length; node++) {
            sums[node] += sums[node - 1];
            variances[node] += variances[node - 1];
        }
    }

    /** The power of each mode, without what the windows of {@code known} keep. Noise has a mean of 1. */
    double[] powers(Cutoff known) {
        double variance = variances[variances.length - 1];
        double[] powers = Grid.modes(known.withoutDetails(density));
        Arrays.setAll(powers, m -> variance > 0 ? 2 * powers[m] * powers[m] / variance : 0);
        return powers;
    }

    /** The s at which boxes of this many cells differ from their neighbours, by a power above {@code threshold}. */
    DoubleStream features(int box, double threshold) {
        DoubleStream.Builder found = DoubleStream.builder();
        int span = FOURTH_DIFFERENCE.length * box;
        for (int first = 0; first + span < sums.length; first += Math.max(1, box / 4)) {
            double difference = 0;
            double variance = 0;
            for (int b = 0, from = first; b < FOURTH_DIFFERENCE.length; b++, from += box) {
                int factor = FOURTH_DIFFERENCE[b];
                difference += factor * (sums[from + box] - sums[from]);
                variance += factor * factor * (variances[from + box] - variances[from]);
            }
            if (variance > 0 && difference * difference > threshold * variance) {
                found.add((first + span / 2.0) / (sums.length - 1));
            }
        }
        return found.build();
    }
}
