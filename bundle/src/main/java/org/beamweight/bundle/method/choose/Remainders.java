package org.beamweight.bundle.method.choose;

import java.util.Optional;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Derived;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.promise.Averages;

/**
 * What the sigma matrix leaves open of the energy spread and the Twiss parameters. They are higher moments, such as
 * that of px^2 with the energy, and the final correction has to move particles by as much as these are off.
 */
record Remainders(Averages averages, Frame frame) implements Feature {
    /** The terms grow as the square of the dimensions, and their frame as the square of that. */
    private static final int MAX_RANK = 7;

    /** Fits them to a sample with these moments. Empty if the coordinates leave nothing open. */
    static Optional<Feature> of(PhaseSpace space, double[][] sample, Moments moments) {
        double[] ones = Vectors.ones(sample[0].length);
        Census census = new Census(space, Derived.allOf(space), 0, false);
        census.add(sample, ones, 0, ones.length);
        Averages averages = new Averages(space, moments, census);
        if (averages.rank() > MAX_RANK || averages.count() == averages.momentCount()) {
            return Optional.empty();
        }
        Moments terms = Moments.of(averages.terms(sample), ones);
        return terms.isFinite() ? Optional.of(new Remainders(averages, new Frame(terms))) : Optional.empty();
    }

    @Override
    public Balance balance() {
        return Balance.IN_TOTAL;
    }

    @Override
    public double[][] values(Points points) {
        int moments = Indices.where(frame.spanning(), term -> term < averages.momentCount()).length;
        double[][] u = frame.intoDirectionsFrom(moments, averages.terms(points.x()), 0, points.size());
        // A particle that is nearly at rest has a slope without limit.
        return Features.limited(u);
    }
}
