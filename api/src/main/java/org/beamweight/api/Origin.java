package org.beamweight.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a format remembers of the file that a beam came from, so that it can write the beam back with its units and
 * metadata. It holds no open file, and only the format that made it looks inside.
 */
@ConsumerType
public interface Origin {
    /** The name of that format. */
    String format();

    /** The file, if it is worth opening again by parts, as on the machines of a cluster. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    /**
     * Whether the format writes the particle and the charge of the beam's description, and not those of its file. If
     * not, a beam whose particle or charge the user replaces loses this origin.
     *
     * @since 1.1.0
     */
    default boolean takesFacts() {
        return false;
    }

    /**
     * Whether the format has used the particle that the user stated, and has kept each beam's own charge state. The
     * job then leaves the beam's particle as it is.
     *
     * @since 1.2.0
     */
    default boolean hasTakenParticle() {
        return false;
    }

    /** The names of constant records and the like, which only that format can write. */
    default List<String> extras() {
        return List.of();
    }
}
