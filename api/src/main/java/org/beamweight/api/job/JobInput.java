package org.beamweight.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.EmptyBeamException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The selected beams of a file or a series. A series is opened one file at a time, and a beam stays readable until the
 * input is closed. Use it from one thread; its beams can be read from many.
 *
 * @since 1.1.0
 */
@ProviderType
public interface JobInput extends AutoCloseable {
    /** Every file of the input, selected or not. */
    List<Path> files();

    /**
     * Those of the selected iterations, in their order. None has to be opened for this.
     *
     * @since 1.2.0
     */
    default List<Path> selectedFiles() {
        return files();
    }

    /**
     * The selected beams as their files describe them, empty ones included.
     *
     * @throws BeamweightException if a file is bad, or lacks a species or iteration that was asked for
     */
    List<BeamDescription> descriptions();

    /**
     * The beam at this index of {@link #descriptions}, with the options applied.
     *
     * @throws IndexOutOfBoundsException if there is no such beam
     * @throws EmptyBeamException if a cut leaves no particle
     * @throws BeamweightException if the beam cannot be read, or lacks what an option needs
     */
    JobBeam beam(int index);

    /**
     * The one selected beam that has rows, with the options applied.
     *
     * @throws BeamweightException if there are several, or none
     */
    JobBeam single();

    /**
     * Works on each beam in turn, and says in a failure which it was. An empty beam is skipped with a warning.
     *
     * @throws EmptyBeamException if all are empty
     */
    <T> List<T> map(Function<JobBeam, T> work);

    /**
     * Warns of what the files that were opened hold beside the selected beams, as a job from file to file does.
     *
     * @since 1.2.0
     */
    default void reportLeftOut() {}

    @Override
    void close();
}
