package org.beamweight.api.job;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;

/**
 * A beam after the job's options were applied.
 *
 * @param format the name of the format that it was read in, or ""
 * @param cuts what each cut removed, in order
 * @param edits what each edit changed, in order; since 1.2.0
 * @since 1.1.0
 */
public record JobBeam(ParticleSource particles, String format, List<CutTally> cuts, List<AppliedEdit> edits) {
    public JobBeam {
        cuts = List.copyOf(cuts);
        edits = List.copyOf(edits);
    }

    /** A beam that no edit has changed. */
    public JobBeam(ParticleSource particles, String format, List<CutTally> cuts) {
        this(particles, format, cuts, List.of());
    }

    public BeamDescription description() {
        return particles.description();
    }
}
