package org.beamweight.bundle.method.correct;

import java.util.stream.IntStream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.promise.Averages;

/**
 * What some particles in memory are to achieve. They may be a whole beam, or move on behalf of a larger one.
 *
 * @param weight that of the beam whose averages are to be met
 * @param excessElsewhere that beam's excess in each average, less what these particles give, as shares of its weight
 * @param own the means and the sigma matrix that these particles then have
 */
record Goal(Averages averages, double weight, double[] excessElsewhere, Moments own) {
    /** The largest miss in sigmas among the averages of one priority, if the particles were at {@code x}. */
    double miss(double[][] x, double[] weights, Averages.Priority priority) {
        double[] excess = averages.excess(x, weights);
        return IntStream.range(0, excess.length)
                .filter(p -> averages.products().get(p).priority() == priority)
                .mapToDouble(p -> Math.abs(excess[p] / weight + excessElsewhere[p]))
                .max()
                .orElse(0);
    }
}
