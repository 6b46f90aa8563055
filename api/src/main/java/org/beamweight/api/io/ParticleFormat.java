package org.beamweight.api.io;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ConsumerType;

/** A file format. Publish one as a service, and every command can use it. Thread-safe. */
@ConsumerType
public interface ParticleFormat extends Layout {
    /** The extensions that select this format for output, in lower case and without the dot. */
    List<String> extensions();

    /** Whether a file that starts with these bytes, up to 64 KiB of them, is one that {@link #open} should take. */
    boolean recognises(byte[] head);

    /**
     * How sure this format is of a file. It may look further into the file than its head, and it throws nothing.
     *
     * @param path a file, or a folder, whose head is empty
     * @since 1.1.0
     */
    default Recognition recognise(Path path, byte[] head) {
        return head.length > 0 && recognises(head) ? Recognition.YES : Recognition.NO;
    }

    /**
     * Opens a file, and reads no more than it takes to describe the beams.
     *
     * @throws org.beamweight.api.BeamweightException if the file is bad
     */
    ParticleFile open(Path file, ReadOptions options);

    /** Whether the beam can be written as it is. Any other goes through {@link BeamConverter} first. */
    default boolean isNative(BeamDescription beam) {
        return beam.origin().filter(origin -> origin.format().equals(name())).isPresent();
    }

    /**
     * Writes beams that are native or were converted to this layout. The file appears whole or not at all.
     *
     * @throws org.beamweight.api.BeamweightException if the beams do not fit the format, or the file cannot be written
     */
    void write(Path file, List<ParticleSource> beams, WriteOptions options);
}
