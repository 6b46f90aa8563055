package org.beamweight.bundle.method.place;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.beamweight.bundle.math.Quantiles;
import org.beamweight.bundle.math.Vectors;

/**
 * The rising map that gives jittered values the distribution of their parents' values: T = Q_parents(F_jittered), with
 * F a cumulative distribution of charge and Q its inverse. It is linear between a few quantiles, since more would print
 * the trial's own noise on the beam. Fitting takes O(n).
 */
final class QuantileMap {
    /** Shares of the charge at the knots of one half. They are close at the ends, where an edge has to be rebuilt. */
    private static final double[] SHARES = {0.003, 0.012, 0.035, 0.08, 0.16, 0.3};

    /** The fewest parents between a knot and the end. With fewer, their clones would be gathered on them. */
    private static final int PARENTS_AT_END = 8;

    private final double[] jittered;
    private final double[] shifts;
    private final double[] slopes;

    /** For the clones {@code rows} of a trial, which come from this number of distinct {@code parents}. */
    QuantileMap(double[] before, double[] after, double[] charges, int[] rows, int parents) {
        double[] half = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(SHARES).filter(share -> share * parents >= PARENTS_AT_END))
                .toArray();
        double[] shares = DoubleStream.concat(
                        DoubleStream.of(0.5), Arrays.stream(half).flatMap(share -> DoubleStream.of(share, 1 - share)))
                .sorted()
                .toArray();
        jittered = Quantiles.of(after, charges, rows, shares);
        shifts = Quantiles.of(before, charges, rows, shares);
        Vectors.addScaled(shifts, -1, jittered, shifts.length);
        slopes = new double[shares.length];
        for (int k = 0; k + 1 < slopes.length; k++) {
            double width = jittered[k + 1] - jittered[k];
            slopes[k] = width > 0 ? (shifts[k + 1] - shifts[k]) / width : 0;
        }
    }

    /** The mapped values. One beyond the trial's range is shifted as that range's end is. */
    double[] apply(double[] values) {
        // Counting the knots below has no branch to mispredict.
        int[] pieces = new int[values.length];
        for (int k = 1; k < jittered.length; k++) {
            double knot = jittered[k];
            for (int i = 0; i < values.length; i++) {
                pieces[i] += (int) (Double.doubleToRawLongBits(knot - values[i]) >>> 63);
            }
        }
        double[] mapped = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int k = pieces[i];
            mapped[i] = values[i] + shifts[k] + slopes[k] * Math.max(0, values[i] - jittered[k]);
        }
        return mapped;
    }
}
