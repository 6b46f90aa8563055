package org.beamweight.api.stage;

import org.osgi.annotation.versioning.ConsumerType;

/** A kind of stage. Publish one as a service, and pipeline files can use its type. */
@ConsumerType
public interface StageFactory {
    /** The value of {@code type} that selects this factory. */
    String type();

    /**
     * Checks the settings and runs nothing. The host refuses any setting that was not read here.
     *
     * @throws org.beamweight.api.BeamweightException if a setting is bad
     */
    Stage create(StageSettings settings);
}
