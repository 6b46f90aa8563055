package org.beamweight.bundle.method.bunch;

import java.io.Serializable;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Census;

/**
 * A part of the source that is resampled and corrected on its own scale: a bunch, or its core, or its spray.
 *
 * @param bunch the number of the bunch that it belongs to
 * @param isSpray whether it is the few far particles of that bunch
 * @param moments the source's, in this part
 * @param census the same for the energy and the slopes
 */
public record Population(int bunch, boolean isSpray, Moments moments, Census census) implements Serializable {
    /** This part and another of its bunch, as one. */
    public Population with(Population other) {
        Population both = new Population(bunch, false, new Moments(moments.dimensions()), census.blank());
        both.add(this);
        both.add(other);
        return both;
    }

    void add(Population more) {
        moments.merge(more.moments);
        census.merge(more.census);
    }
}
