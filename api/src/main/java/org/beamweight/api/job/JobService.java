package org.beamweight.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.reweight.ReweightRequest;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The job under every front end: open a file, select and cut its beams, convert them, reweight them, and write them.
 * Thread-safe.
 *
 * <p>An earlier output survives any failure.
 *
 * @since 1.1.0
 */
@ProviderType
public interface JobService {
    /** The name that stands for standard input or output. */
    Path STANDARD_STREAM = Path.of("-");

    /**
     * Checks what can be checked before there is a file.
     *
     * @throws InvalidOptionException if a format is unknown, or a cut is malformed
     */
    void check(JobOptions options);

    /**
     * Opens a file, a series such as {@code data%T.h5}, or a folder that holds one series.
     *
     * @throws InvalidOptionException if a format is unknown, or a cut is malformed
     * @throws BeamweightException if there is no such file or series
     */
    JobInput open(Path in, JobOptions options, JobListener listener);

    /**
     * A view of a beam with the stated facts, turned, cut and edited.
     *
     * @throws InvalidOptionException if a cut is malformed
     * @throws EmptyBeamException if a cut leaves no particle
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the beam cannot be read, or does not determine a quantity that an option needs
     */
    JobBeam select(ParticleSource beam, JobOptions options, JobListener listener);

    /**
     * The same for one beam that is made of several. Each is turned and cut by itself, and keeps its place and time.
     *
     * @throws BeamweightException also if the beams differ in their particle or frequency, or only some state their charge
     * @since 1.2.0
     */
    default JobBeam join(List<ParticleSource> beams, JobOptions options, JobListener listener) {
        throw new BeamweightException("this job service cannot join beams");
    }

    /**
     * Selects from a beam that is in no file, and reweights what is left in its own coordinates.
     *
     * @throws InvalidOptionException if a cut or the weight function is malformed
     * @throws EmptyBeamException if no particle is left
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the beam is bad or lacks what an option needs, or the result does not fit in the heap
     */
    JobOutcome reweight(ParticleSource beam, JobOptions options, ReweightRequest request, JobListener listener);

    /**
     * The same as {@link #select(ParticleSource, JobOptions, JobListener)}, and then in the coordinates of a layout. A beam
     * that is native to a format keeps its own.
     *
     * @throws BeamweightException also if the beam lacks what the layout needs
     * @since 1.2.0
     */
    default JobBeam select(ParticleSource beam, Layout layout, JobOptions options, JobListener listener) {
        throw new BeamweightException("this job service is from before 1.2, and converts only on the way to a file");
    }

    /**
     * Selects from a beam that is in no file, converts it to a layout and reweights it there. The moments and the
     * warnings are those of a job that writes a file in that layout.
     *
     * @throws InvalidOptionException if a cut or the weight function is malformed
     * @throws EmptyBeamException if no particle is left
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the beam is bad, or lacks what an option or the layout needs
     * @since 1.2.0
     */
    default JobOutcome reweight(
            ParticleSource beam, Layout layout, JobOptions options, ReweightRequest request, JobListener listener) {
        return reweight(select(beam, layout, options, listener).particles(), JobOptions.defaults(), request, listener);
    }

    /**
     * Selects from the beams of a file and writes them, with no resampling.
     *
     * @throws InvalidOptionException if an option is wrong, or nothing selects an output format
     * @throws EmptyBeamException if no beam has a particle left
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the input is bad, a beam does not fit the format, or the output cannot be written
     */
    JobSummary convert(Path in, Path out, JobOptions options, JobListener listener);

    /**
     * Selects from the beams of a file, converts them to the output's coordinates, reweights them and writes them.
     *
     * @throws InvalidOptionException if an option is wrong, or nothing selects an output format
     * @throws EmptyBeamException if no beam has a particle left
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the input is bad, a beam does not fit the format, or the output cannot be written
     */
    JobSummary reweight(Path in, Path out, JobOptions options, ReweightRequest request, JobListener listener);

    /**
     * Selects from one beam and writes it.
     *
     * @param provenance how the beam was made, for the file's metadata
     * @throws InvalidOptionException if an option is wrong, or nothing selects an output format
     * @throws EmptyBeamException if a cut leaves no particle
     * @throws CancelledException if the listener cancels
     * @throws BeamweightException if the beam does not fit the format, or the output cannot be written
     */
    JobSummary write(
            ParticleSource beam, Path out, JobOptions options, Map<String, String> provenance, JobListener listener);

    /**
     * The format that a file would be written in: the options' own, or else the one that its name selects.
     *
     * @param inputFormat the name of the format to fall back on, or ""
     * @throws InvalidOptionException if nothing selects a format
     */
    ParticleFormat outputFormat(Path out, JobOptions options, String inputFormat);
}
