package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/**
 * Finds thin lines in the longitudinal phase space that no trend follows, such as the branches of a fold. Quiet loading
 * mixes the particles between two knots, so it blurs them. Close neighbours then have smaller gaps in energy than
 * particles from all over their piece.
 */
final class Folds {
    /** Particles whose median gap in energy is taken. Up to seven branches leave most gaps within a branch. */
    private static final int GROUP = 16;

    /** Lines that grow thicker by less than this factor are not worth a warning. */
    private static final double NOTICEABLE = 1.3;

    /** Four standard deviations of the logarithm of one group's ratio, in a beam without lines. */
    private static final double CHANCE = 4 * 0.55;

    /** Groups that are also judged by themselves, since a fold may take up only a part of the bunch. */
    private static final int STRETCH = 32;

    private Folds() {}

    /**
     * The factor by which lines grow thicker, or 1 if there are none to speak of.
     *
     * @param residuals those of the energy
     * @param clones the number of particles that count as one
     */
    static double blur(BunchSample sample, double[] residuals, int[] knots, double clones) {
        int[] places = sample.places();
        // Clones are close in both place and energy, so only one in a few families is looked at.
        int[] rows = clones > 1 ? Indices.thinned(places, (int) (places.length / (2 * clones)) + 1) : places;
        double[] logs = new double[rows.length / GROUP];
        int count = 0;
        for (int k = 1, from = 0, to = 0; k < knots.length; k++, from = to) {
            while (to < rows.length && rows[to] < knots[k]) {
                to++;
            }
            int groups = (to - from) / GROUP;
            for (int g = 0; g < groups; g++) {
                double close = medianGap(residuals, rows, from + g * GROUP, 1);
                double mixed = medianGap(residuals, rows, from + g, groups);
                logs[count++] = close > 0 && mixed > 0 ? StrictMath.log(mixed / close) : 0;
            }
        }
        double worst = significantMean(Arrays.copyOf(logs, count), 0);
        for (int from = 0; from + STRETCH <= count; from += STRETCH / 2) {
            worst = Math.max(
                    worst, significantMean(Arrays.copyOfRange(logs, from, from + STRETCH), StrictMath.log(NOTICEABLE)));
        }
        return worst > StrictMath.log(NOTICEABLE) ? StrictMath.exp(worst) : 1;
    }

    /** The mean, or 0 if chance could have taken it that far above {@code floor}. */
    private static double significantMean(double[] logs, double floor) {
        double mean = Vectors.sum(logs, logs.length) / logs.length;
        return mean > floor + CHANCE / Math.sqrt(logs.length) ? mean : 0;
    }

    private static double medianGap(double[] values, int[] rows, int first, int stride) {
        double[] group = new double[GROUP];
        Arrays.setAll(group, i -> values[rows[first + i * stride]]);
        Arrays.sort(group);
        double[] gaps = new double[GROUP - 1];
        Arrays.setAll(gaps, i -> group[i + 1] - group[i]);
        Arrays.sort(gaps);
        return gaps[gaps.length / 2];
    }
}
