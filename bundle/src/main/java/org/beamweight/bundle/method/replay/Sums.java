package org.beamweight.bundle.method.replay;

import java.util.Arrays;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.Tally;
import org.beamweight.bundle.method.finish.Finish;
import org.jspecify.annotations.Nullable;

/** What one pass measures on replayed particles. The reserve is tallied apart, because it will still move. */
final class Sums {
    private final Tally withoutReserve;
    private final Moments moments;
    private final Moments[] bunches;
    private final @Nullable Finish finish;
    private double[] excess = new double[0];

    Sums(Tally blank, int bunchCount, @Nullable Finish finish) {
        int dimensions = blank.moments().dimensions();
        withoutReserve = blank;
        moments = new Moments(dimensions);
        bunches =
                Stream.generate(() -> new Moments(dimensions)).limit(bunchCount).toArray(Moments[]::new);
        this.finish = finish;
    }

    /** Adds some particles, with the bunch of each. It overwrites the weights of the {@code reserved} rows. */
    void add(Particles some, int[] bunch, int[] reserved) {
        if (finish != null) {
            addExcess(finish.excess(some));
        }
        if (bunches.length > 1) {
            Moments.addGrouped(bunches, bunch, some.x(), some.weights(), some.size());
        }
        for (int i : reserved) {
            some.weights()[i] = 0;
        }
        withoutReserve.add(some);
    }

    void merge(Sums other) {
        withoutReserve.merge(other.withoutReserve);
        addExcess(other.excess);
        for (int b = 0; b < bunches.length; b++) {
            bunches[b].merge(other.bunches[b]);
        }
    }

    /** Completes the sums, once all pieces have been added. */
    void addReserve(Particles reserve) {
        moments.merge(withoutReserve.moments());
        moments.add(reserve.x(), reserve.weights(), 0, reserve.size());
    }

    Finish.Measured whole() {
        return new Finish.Measured(moments, excess);
    }

    /** The moments of each bunch, if there are several. */
    Moments[] bunches() {
        return bunches;
    }

    Tally withoutReserve() {
        return withoutReserve;
    }

    private void addExcess(double[] more) {
        excess = Arrays.copyOf(excess, more.length);
        Vectors.addScaled(excess, 1, more, more.length);
    }
}
