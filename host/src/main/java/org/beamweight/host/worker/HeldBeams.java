package org.beamweight.host.worker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.ReweightRequest;

/**
 * The job service of one call, in which some names stand for beams in memory and not for files. So a command has the
 * same options, summary and report for both. The client's files have absolute paths, and cannot be mistaken for these.
 */
final class HeldBeams implements JobService {
    /** The output that goes back to the client. */
    static final Path RETURNED = Path.of("the returned beam");

    private final JobService jobs;
    private final Map<Path, ParticleSource> held;
    private final List<ArraySource> returned = new ArrayList<>();

    HeldBeams(JobService jobs, Map<Path, ParticleSource> held) {
        this.jobs = jobs;
        this.held = held;
    }

    List<ArraySource> returned() {
        return returned;
    }

    @Override
    public JobInput open(Path in, JobOptions options, JobListener listener) {
        ParticleSource beam = held.get(in);
        return beam == null ? jobs.open(in, options, listener) : new Input(beam, options, listener, jobs);
    }

    @Override
    public JobSummary convert(Path in, Path out, JobOptions options, JobListener listener) {
        if (out.equals(RETURNED)) {
            try (JobInput input = open(in, options, listener)) {
                JobBeam beam = input.single();
                beam.description().assumptions().forEach(listener::warn);
                beam.description().unknowns().forEach(unknown -> listener.warn(unknown.message()));
                return giveBack(
                        new JobOutcome(beam, Optional.empty(), beam.particles(), List.of(), List.of()), listener);
            }
        }
        ParticleSource beam = held.get(in);
        if (beam == null) {
            return jobs.convert(in, out, options, listener);
        }
        listener.starting(List.of());
        return jobs.write(beam, out, options, Map.of("method", "convert"), listener);
    }

    @Override
    public JobSummary reweight(Path in, Path out, JobOptions options, ReweightRequest request, JobListener listener) {
        ParticleSource beam = held.get(in);
        if (beam == null) {
            return jobs.reweight(in, out, options, request, listener);
        }
        listener.starting(List.of());
        request.count().fixed().ifPresent(count -> checkRoom(beam.description(), count));
        return giveBack(jobs.reweight(beam, options, request, listener), listener);
    }

    private JobSummary giveBack(JobOutcome outcome, JobListener listener) {
        checkRoom(
                outcome.particles().description(),
                outcome.particles().description().count());
        returned.add(ArraySource.copyOf(outcome.particles()));
        listener.written(RETURNED, outcome);
        return new JobSummary("", List.of(), List.of());
    }

    private static void checkRoom(BeamDescription beam, long rows) {
        long bytes = rows
                * Double.BYTES
                * (1 + beam.coordinates().size() + beam.records().size());
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new BeamweightException(String.format(
                    Locale.ROOT,
                    "%,d particles take %,d MB, and the heap's limit is %,d MB; work from file to file, keep fewer"
                            + " particles, or raise the limit with JAVA_OPTS=-Xmx",
                    rows,
                    bytes >> 20,
                    heap >> 20));
        }
    }

    @Override
    public void check(JobOptions options) {
        jobs.check(options);
    }

    @Override
    public JobBeam select(ParticleSource beam, JobOptions options, JobListener listener) {
        return jobs.select(beam, options, listener);
    }

    @Override
    public JobOutcome reweight(ParticleSource beam, JobOptions options, ReweightRequest request, JobListener listener) {
        return jobs.reweight(beam, options, request, listener);
    }

    @Override
    public JobBeam select(ParticleSource beam, Layout layout, JobOptions options, JobListener listener) {
        return jobs.select(beam, layout, options, listener);
    }

    @Override
    public JobOutcome reweight(
            ParticleSource beam, Layout layout, JobOptions options, ReweightRequest request, JobListener listener) {
        return jobs.reweight(beam, layout, options, request, listener);
    }

    @Override
    public JobSummary write(
            ParticleSource beam, Path out, JobOptions options, Map<String, String> provenance, JobListener listener) {
        return jobs.write(beam, out, options, provenance, listener);
    }

    @Override
    public ParticleFormat outputFormat(Path out, JobOptions options, String inputFormat) {
        return jobs.outputFormat(out, options, inputFormat);
    }

    private record Input(ParticleSource source, JobOptions options, JobListener listener, JobService jobs)
            implements JobInput {
        @Override
        public List<Path> files() {
            return List.of();
        }

        @Override
        public List<BeamDescription> descriptions() {
            return List.of(source.description());
        }

        @Override
        public JobBeam beam(int index) {
            return single();
        }

        @Override
        public JobBeam single() {
            return jobs.select(source, options, listener);
        }

        @Override
        public <T> List<T> map(Function<JobBeam, T> work) {
            return List.of(work.apply(single()));
        }

        @Override
        public void close() {}
    }
}
