package org.beamweight.api.io;

import java.util.List;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ConsumerType;

/** An open file. Its beams can be read until it is closed. */
@ConsumerType
public interface ParticleFile extends AutoCloseable {
    /** Every species at every iteration, empty ones included. Each names its origin. */
    List<ParticleSource> beams();

    /** What else the file holds, such as meshes, in words for the user. */
    default List<String> leftOut() {
        return List.of();
    }

    @Override
    void close();
}
