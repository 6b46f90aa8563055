package org.beamweight.api.stage;

import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ConsumerType;

/** One configured step of a pipeline. */
@ConsumerType
public interface Stage {
    /**
     * Runs the stage.
     *
     * @param beam the beam so far; it has no rows before the first stage
     * @param notes told whatever the user should know
     */
    ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress);

    /** Called once the pipeline has ended, whether or not this stage ran. Until then its beam stays readable. */
    default void close() {}

    default boolean needsEqualWeights() {
        return false;
    }

    /**
     * How this stage would take a beam, unless it takes any coordinates as they come.
     *
     * @since 1.2.0
     */
    default Optional<Intake> intake(BeamDescription beam) {
        return Optional.empty();
    }

    /** False for a stage that makes its own beam, and so can come first. */
    default boolean needsBeam() {
        return true;
    }
}
