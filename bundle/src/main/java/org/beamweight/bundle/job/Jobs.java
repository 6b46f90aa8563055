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
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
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
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.scan.Scanners;

/** The {@link JobService}. A subclass says where the formats and the reweighter come from. */
public abstract class Jobs implements JobService {
    final Lifetime lifetime = new Lifetime();

    /** The formats, the highest ranked first. */
    protected abstract List<ParticleFormat> formats();

    protected abstract Reweighter reweighter();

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
        return new Input(in, new Formats(formats()), options, listener, execution(options.threads(), listener));
    }

    @Override
    public JobBeam select(ParticleSource beam, JobOptions options, JobListener listener) {
        return new Preparation(options, Scanners.local(execution(options.threads(), listener)), listener::warn)
                .select(beam);
    }

    @Override
    public JobOutcome reweight(ParticleSource beam, JobOptions options, ReweightRequest request, JobListener listener) {
        Execution execution = execution(threads(options, request), listener);
        JobBeam selected = new Preparation(options, Scanners.local(execution), listener::warn).select(beam);
        return new Processing(local(execution), execution, listener::warn).reweighted(selected, request);
    }

    @Override
    public JobSummary convert(Path in, Path out, JobOptions options, JobListener listener) {
        return transfer(in, out, options, Optional.empty(), listener, execution(options.threads(), listener));
    }

    @Override
    public JobSummary reweight(Path in, Path out, JobOptions options, ReweightRequest request, JobListener listener) {
        // The weight function may name a record, so it is checked once there is a beam.
        reweighter().check(request.withWeights("uniform"));
        return transfer(
                in, out, options, Optional.of(request), listener, execution(threads(options, request), listener));
    }

    @Override
    public JobSummary write(
            ParticleSource beam, Path out, JobOptions options, Map<String, String> provenance, JobListener listener) {
        check(options);
        Execution execution = execution(options.threads(), listener);
        String inputFormat = beam.description().origin().map(Origin::format).orElse("");
        Output output = output(out, inputFormat, List.of(), options, provenance, listener, execution);
        Path file = output.fileFor(beam.description().iteration().orElse(0));
        output.check(file);
        Preparation preparation = new Preparation(options, Scanners.local(execution), listener::warn);
        JobOutcome outcome = new Processing(local(execution), execution, listener::warn)
                .measured(preparation.convert(preparation.select(beam), output.format));
        output.write(file, List.of(outcome.particles()));
        listener.written(file, outcome);
        return output.summary();
    }

    @Override
    public ParticleFormat outputFormat(Path out, JobOptions options, String inputFormat) {
        return outputFormat(out, options, inputFormat, note -> {});
    }

    Output output(
            Path out,
            String inputFormat,
            List<Path> inputs,
            JobOptions options,
            Map<String, String> provenance,
            JobListener listener,
            Execution execution) {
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
                outputFormat(out, options, inputFormat, listener::warn),
                inputs,
                WriteOptions.defaults()
                        .withProvenance(stamped)
                        .withNotes(listener::warn)
                        .withFormatNamed(options.text("to").isPresent())
                        .withExecution(execution));
    }

    private JobSummary transfer(
            Path in,
            Path out,
            JobOptions options,
            Optional<ReweightRequest> request,
            JobListener listener,
            Execution execution) {
        check(options);
        try (Input input = new Input(in, new Formats(formats()), options, listener, execution)) {
            return new Transfer(this, input, options, request, listener, execution).to(out);
        }
    }

    private ParticleFormat outputFormat(Path out, JobOptions options, String inputFormat, Consumer<String> notes) {
        Output.checkName(out);
        Formats formats = new Formats(formats());
        ParticleFormat format =
                options.text("to").map(formats::named).orElseGet(() -> formats.forOutput(out, inputFormat, notes));
        Output.checkName(out, format);
        return format;
    }

    private Site local(Execution execution) {
        return new Site.Local(Scanners.local(execution), reweighter());
    }

    private Execution execution(int threads, JobListener listener) {
        return lifetime.limit(new Execution(threads, listener.progress()));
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
