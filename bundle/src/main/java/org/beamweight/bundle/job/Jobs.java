package org.beamweight.bundle.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.bundle.Lifetime;
import org.beamweight.bundle.edit.MatchGoal;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.scan.Scanners;

/** The {@link JobService}. A subclass says where the formats and the reweighter come from. */
public abstract class Jobs implements JobService {
    final Lifetime lifetime = new Lifetime();

    /** The formats, the highest ranked first. */
    protected abstract List<ParticleFormat> formats();

    protected abstract Reweighter reweighter();

    /** Whether a format's bundle has stopped since it was listed. */
    protected boolean isWithdrawn(ParticleFormat format) {
        return false;
    }

    /** The free space where a file would be written, or 0 if that is unknown. */
    protected long freeBytes(Path file) {
        return file.equals(STANDARD_STREAM)
                ? 0
                : AtomicOutput.folderOf(file).toFile().getUsableSpace();
    }

    /** Where to run the passes over a beam on its way to {@code format}. */
    protected Site site(FiledBeam beam, JobOptions options, ParticleFormat format, Execution execution) {
        return local(execution);
    }

    @Override
    public void check(JobOptions options) {
        Formats formats = new Formats(formats());
        check(options, JobOption.FROM, formats::named);
        check(options, JobOption.TO, formats::named);
        check(options, JobOption.WHERE, Formula::cut);
        check(options, JobOption.SET, Formula::assignment);
        new MatchGoal(options.all(JobOption.MATCH));
    }

    /** Checks an option whose values only this bundle can read. */
    private static void check(JobOptions options, Option<String> option, Consumer<String> reader) {
        try {
            options.all(option).forEach(reader);
        } catch (BeamweightException e) {
            throw e.about(option);
        }
    }

    @Override
    public JobInput open(Path in, JobOptions options, JobListener listener) {
        check(options);
        JobCall call = new JobCall(this, options.threads(), listener);
        return call.run(() -> new Input(in, call.formats, options, listener, call.execution));
    }

    @Override
    public JobBeam select(ParticleSource beam, JobOptions options, JobListener listener) {
        return join(List.of(beam), options, listener);
    }

    @Override
    public JobBeam join(List<ParticleSource> beams, JobOptions options, JobListener listener) {
        if (beams.isEmpty()) {
            throw new EmptyBeamException("there is no beam to join");
        }
        JobCall call = new JobCall(this, options.threads(), listener);
        return call.run(() -> preparation(options, call, listener).finish(withAdded(beams, options, call, listener)));
    }

    @Override
    public JobBeam select(ParticleSource beam, Layout layout, JobOptions options, JobListener listener) {
        JobCall call = new JobCall(this, options.threads(), listener);
        return call.run(() -> {
            Preparation preparation = preparation(options, call, listener);
            return preparation.convert(preparation.select(withAdded(List.of(beam), options, call, listener)), layout);
        });
    }

    @Override
    public JobOutcome reweight(ParticleSource beam, JobOptions options, ReweightRequest request, JobListener listener) {
        JobCall call = new JobCall(this, threads(options, request), listener);
        return call.run(() -> processing(call, listener)
                .reweighted(
                        preparation(options, call, listener).finish(withAdded(List.of(beam), options, call, listener)),
                        request));
    }

    @Override
    public JobOutcome reweight(
            ParticleSource beam, Layout layout, JobOptions options, ReweightRequest request, JobListener listener) {
        JobCall call = new JobCall(this, threads(options, request), listener);
        return call.run(() -> {
            Preparation preparation = preparation(options, call, listener);
            JobBeam selected = preparation.select(withAdded(List.of(beam), options, call, listener));
            reweighter().check(request, selected.description());
            return processing(call, listener)
                    .forOutput(preparation.convert(selected, layout), layout, options, Optional.of(request));
        });
    }

    @Override
    public JobSummary convert(Path in, Path out, JobOptions options, JobListener listener) {
        return transfer(in, out, options, Optional.empty(), listener, new JobCall(this, options.threads(), listener));
    }

    @Override
    public JobSummary reweight(Path in, Path out, JobOptions options, ReweightRequest request, JobListener listener) {
        // The weight function may name a record, so it is checked once there is a beam.
        reweighter().check(request.withWeights("uniform"));
        JobCall call = new JobCall(this, threads(options, request), listener);
        return transfer(in, out, options, Optional.of(request), listener, call);
    }

    @Override
    public JobSummary write(
            ParticleSource beam, Path out, JobOptions options, Map<String, String> provenance, JobListener listener) {
        check(options);
        JobCall call = new JobCall(this, options.threads(), listener);
        return call.run(() -> {
            String inputFormat = beam.description().origin().map(Origin::format).orElse("");
            Output output = output(
                    out,
                    inputFormat,
                    options.all(JobOption.ADD).stream().map(Path::of).toList(),
                    options,
                    provenance,
                    listener,
                    call);
            Path file = output.fileFor(beam.description().iteration().orElse(0));
            output.check(file);
            Preparation preparation = preparation(options, call, listener);
            JobBeam selected = preparation.select(withAdded(List.of(beam), options, call, listener));
            JobOutcome outcome = processing(call, listener)
                    .forOutput(preparation.convert(selected, output.format), output.format, options, Optional.empty());
            output.write(file, List.of(outcome.particles()));
            listener.written(file, outcome);
            return output.summary();
        });
    }

    @Override
    public ParticleFormat outputFormat(Path out, JobOptions options, String inputFormat) {
        return outputFormat(out, options, inputFormat, new Formats(formats()), note -> {});
    }

    Output output(
            Path out,
            String inputFormat,
            List<Path> inputs,
            JobOptions options,
            Map<String, String> provenance,
            JobListener listener,
            JobCall call) {
        Map<String, String> stamped = new LinkedHashMap<>(Map.of("version", version()));
        stamped.putAll(provenance);
        for (Option<?> option : JobOption.all()) {
            List<String> texts = options.texts(option.name());
            if (option.isRecorded() && !texts.isEmpty()) {
                stamped.merge(
                        option.name(),
                        String.join(option.repetition() == Option.Repetition.LIST ? "," : "; ", texts),
                        (earlier, own) -> earlier + "; " + own);
            }
        }
        return new Output(
                out,
                outputFormat(out, options, inputFormat, call.formats, listener::warn),
                inputs,
                WriteOptions.defaults()
                        .withProvenance(stamped)
                        .withNotes(listener::warn)
                        .withStated(options.readOptions().stated())
                        .withFormatNamed(options.text("to").isPresent())
                        .withExecution(call.execution));
    }

    /** A caller that brings its own beam has nothing to close afterwards, so the added files are read into memory. */
    private static List<ParticleSource> withAdded(
            List<ParticleSource> beams, JobOptions options, JobCall call, JobListener listener) {
        try (AddedFiles added =
                new AddedFiles(options, (file, own) -> new Input(file, call.formats, own, listener, call.execution))) {
            Stream<ParticleSource> copies = added
                    .beamsFor(beams.get(0).description().iteration().orElse(0))
                    .stream()
                    .map(beam -> ArraySource.copyOf(beam.source()));
            return Stream.concat(beams.stream(), copies).toList();
        }
    }

    private JobSummary transfer(
            Path in,
            Path out,
            JobOptions options,
            Optional<ReweightRequest> request,
            JobListener listener,
            JobCall call) {
        check(options);
        return call.run(() -> {
            try (Input input = new Input(in, call.formats, options, listener, call.execution)) {
                return new Transfer(this, input, options, request, listener, call).to(out);
            }
        });
    }

    private static ParticleFormat outputFormat(
            Path out, JobOptions options, String inputFormat, Formats formats, Consumer<String> notes) {
        Output.checkName(out);
        ParticleFormat format =
                options.text("to").map(formats::named).orElseGet(() -> formats.forOutput(out, inputFormat, notes));
        Output.checkName(out, format);
        formats.used().accept(format);
        return format;
    }

    private Site local(Execution execution) {
        return new Site.Local(Scanners.local(execution), reweighter());
    }

    private static Preparation preparation(JobOptions options, JobCall call, JobListener listener) {
        return new Preparation(options, Scanners.local(call.execution), listener::warn);
    }

    private Processing processing(JobCall call, JobListener listener) {
        return new Processing(local(call.execution), call.execution, listener::warn);
    }

    private static int threads(JobOptions options, ReweightRequest request) {
        return options.threads() > 0 ? options.threads() : request.threads();
    }

    private static String version() {
        try (InputStream text = Objects.requireNonNull(Jobs.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
