package org.beamweight.bundle.method.correct;

import java.util.Map;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.scan.Workers;

/**
 * What one population, or the whole beam, is corrected to.
 *
 * @param source its means and sigma matrix in the source, with the weight that it has in the new beam
 */
record Target(Averages averages, Moments source) {
    /** What some of its particles add to the error of each average. */
    double[] excess(Particles some) {
        double[] excess = averages.excess(some.x(), some.weights());
        Vectors.scale(excess, 1 / source.weight(), excess.length);
        return excess;
    }

    /** The goal for particles that are all of it. */
    Goal goal() {
        return new Goal(averages, source.weight(), new double[averages.count()], source);
    }

    /**
     * The goal for some {@code rows} of {@code agents}, which are a part of it or stand for all of it.
     *
     * @param found its moments, as a pass has measured them
     * @param excess the sum of {@link #excess} in that pass
     */
    Goal goalThrough(Particles agents, int[] rows, Moments found, double[] excess, Workers workers) {
        double[] elsewhere = excess.clone();
        Moments own = new Moments(source.dimensions());
        for (Map.Entry<double[], Moments> part :
                agents.inParts(rows, workers, some -> Map.entry(excess(some), Moments.of(some.x(), some.weights())))) {
            Vectors.addScaled(elsewhere, -1, part.getKey(), elsewhere.length);
            own.merge(part.getValue());
        }
        return new Goal(averages, source.weight(), elsewhere, own.makingUp(found, source));
    }
}
