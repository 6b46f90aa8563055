package org.beamweight.host.worker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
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

    /** The edits whose result depends on the coordinates that the beam ends in. */
    private static final List<Option<?>> PLACING = List.of(JobOption.RECENTRE, JobOption.DRIFT_TO, JobOption.MATCH);

    private final JobService jobs;
    private final Map<Path, ParticleSource> held;
    private final Optional<Layout> layout;
    private final List<ArraySource> returned = new ArrayList<>();

    /** @param layout the coordinates of the returned beam, if they are not to be its own */
    HeldBeams(JobService jobs, Map<Path, ParticleSource> held, Optional<Layout> layout) {
        this.jobs = jobs;
        this.held = held;
        this.layout = layout;
    }

    List<ArraySource> returned() {
        return returned;
    }

    @Override
    public JobInput open(Path in, JobOptions options, JobListener listener) {
        ParticleSource beam = held.get(in);
        if (beam == null) {
            return jobs.open(in, options, listener);
        }
        List<ParticleSource> joined = new ArrayList<>(List.of(beam));
        JobOptions rest = options.without(JobOption.ADD.name());
        for (String added : options.all(JobOption.ADD)) {
            ParticleSource other = held.get(Path.of(added));
            if (other == null) {
                rest = rest.with(JobOption.ADD.name(), added);
            } else {
                joined.add(other);
            }
        }
        return new Input(joined, rest, listener, jobs);
    }

    @Override
    public JobSummary convert(Path in, Path out, JobOptions options, JobListener listener) {
        if (layout.isPresent()) {
            return inLayout(in, options, listener, (beam, placing) -> {
                JobBeam placed = jobs.select(beam, layout.get(), placing, listener);
                return new JobOutcome(placed, Optional.empty(), placed.particles(), List.of(), List.of());
            });
        }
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
        if (layout.isPresent()) {
            return inLayout(in, options, listener, (beam, placing) -> {
                request.count().fixed().ifPresent(count -> checkRoom(beam.description(), count));
                return jobs.reweight(beam, layout.get(), placing, request, listener);
            });
        }
        ParticleSource beam = held.get(in);
        if (beam == null) {
            return jobs.reweight(in, out, options, request, listener);
        }
        listener.starting(List.of());
        request.count().fixed().ifPresent(count -> checkRoom(beam.description(), count));
        return giveBack(jobs.reweight(beam, options, request, listener), listener);
    }

    /** Selects the one beam of a file or of memory, and leaves the last edits to {@code work}, which converts it. */
    private JobSummary inLayout(
            Path in,
            JobOptions options,
            JobListener listener,
            BiFunction<ParticleSource, JobOptions, JobOutcome> work) {
        JobOptions selecting = options;
        JobOptions placing = JobOptions.defaults().with(JobOption.THREADS.name(), Integer.toString(options.threads()));
        for (Option<?> option : PLACING) {
            selecting = selecting.without(option.name());
            for (String text : options.texts(option.name())) {
                placing = placing.with(option.name(), text);
            }
        }
        try (JobInput input = open(in, selecting, listener)) {
            listener.starting(input.files());
            JobBeam selected = input.single();
            JobOutcome done = work.apply(selected.particles(), placing);
            JobBeam source = new JobBeam(
                    done.source().particles(),
                    selected.format(),
                    selected.cuts(),
                    Stream.concat(selected.edits().stream(), done.source().edits().stream())
                            .toList());
            return giveBack(
                    new JobOutcome(source, done.result(), done.particles(), done.before(), done.after()), listener);
        }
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

    private record Input(List<ParticleSource> joined, JobOptions options, JobListener listener, JobService jobs)
            implements JobInput {
        @Override
        public List<Path> files() {
            return List.of();
        }

        @Override
        public List<BeamDescription> descriptions() {
            return List.of(joined.get(0).description());
        }

        @Override
        public JobBeam beam(int index) {
            return single();
        }

        @Override
        public JobBeam single() {
            return jobs.join(joined, options, listener);
        }

        @Override
        public <T> List<T> map(Function<JobBeam, T> work) {
            return List.of(work.apply(single()));
        }

        @Override
        public void close() {}
    }
}
