package org.beamweight.api.stage;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ConsumerType;

/** Whiteboard: a host calls every registered hook between two stages. Thread-safe. */
@ConsumerType
public interface StageHook {
    /** The factory PID of the plugin's own hook. Each Configuration Admin configuration of it is one hook. */
    String REWEIGHT_FACTORY_PID = "org.beamweight.hook";

    /** The service property that names a hook. */
    String NAME = "name";

    /** The beam for the next stage, or nothing if the hook leaves it alone. */
    Optional<HookOutcome> between(StageBoundary boundary, ParticleSource beam, Progress progress);

    /**
     * Checks the hook's settings before anything runs.
     *
     * @throws org.beamweight.api.BeamweightException if it could not fire as configured
     */
    default void check() {}

    /**
     * What a user should know before the hook meets these stages, such as that it waits for a stage that is not there. A
     * host that knows its stages calls this before it runs them.
     *
     * @param stages their names, in order
     * @throws org.beamweight.api.BeamweightException if the hook's settings are bad
     * @since 1.2.0
     */
    default List<String> warnings(List<String> stages) {
        return List.of();
    }
}
