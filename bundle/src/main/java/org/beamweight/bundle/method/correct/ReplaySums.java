package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.newbeam.ReplayedBeam;

/** What a pass over a replayed beam finds: the excess of each promised average, and the moments of each bunch. */
final class ReplaySums implements ReplayedBeam.Sums<ReplaySums> {
    final Moments[] bunches;
    double[] excess = new double[0];

    private final Function<Particles, double[]> excessOf;
    private final int[] bunchOf;

    ReplaySums(Function<Particles, double[]> excessOf, int[] bunchOf, int bunchCount, int dimensions) {
        this.excessOf = excessOf;
        this.bunchOf = bunchOf;
        bunches =
                Stream.generate(() -> new Moments(dimensions)).limit(bunchCount).toArray(Moments[]::new);
    }

    @Override
    public void add(Particles some, int[] parents) {
        addExcess(excessOf.apply(some));
        if (bunches.length > 1) {
            Moments.addGrouped(bunches, Indices.gather(bunchOf, parents), some.x(), some.weights(), some.size());
        }
    }

    @Override
    public void merge(ReplaySums later) {
        addExcess(later.excess);
        for (int b = 0; b < bunches.length; b++) {
            bunches[b].merge(later.bunches[b]);
        }
    }

    private void addExcess(double[] more) {
        excess = Arrays.copyOf(excess, more.length);
        Vectors.addScaled(excess, 1, more, more.length);
    }
}
