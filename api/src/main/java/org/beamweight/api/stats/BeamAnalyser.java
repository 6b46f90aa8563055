package org.beamweight.api.stats;

import java.util.List;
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
}
