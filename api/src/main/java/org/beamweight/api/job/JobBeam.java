package org.beamweight.api.job;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;

/**
 * A beam after the job's options were applied.
 *
 * @param format the name of the format that it was read in, or ""
 * @param cuts what each cut removed, in order
 * @since 1.1.0
 */
public record JobBeam(ParticleSource particles, String format, List<CutTally> cuts) {
    public JobBeam {
        cuts = List.copyOf(cuts);
    }

    public BeamDescription description() {
        return particles.description();
    }
}
