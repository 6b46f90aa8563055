package org.beamweight.api.stats;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ProviderType;

/** A service that measures beams of any size in one streaming pass. Thread-safe. */
@ProviderType
public interface BeamAnalyser {
    /** The moments in the beam's own coordinates. */
    BeamMoments moments(ParticleSource beam, Progress progress);

    /**
     * Counts, charge, centroid, sizes, energy, emittances and Twiss parameters, in SI units whatever the beam's own
     * coordinates. What the beam does not determine is left out.
     */
    List<Statistic> statistics(ParticleSource beam, Progress progress);

    /**
     * The same as {@link #moments(ParticleSource, Progress)}, on the given threads.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default BeamMoments moments(ParticleSource beam, Execution execution) {
        return moments(beam, execution.progress());
    }

    /**
     * The same as {@link #statistics(ParticleSource, Progress)}, on the given threads.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default List<Statistic> statistics(ParticleSource beam, Execution execution) {
        return statistics(beam, execution.progress());
    }

    /**
     * The statistics together with the energy spectrum.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default Measurement measure(ParticleSource beam, Execution execution) {
        return new Measurement(statistics(beam, execution), Optional.empty());
    }
}
