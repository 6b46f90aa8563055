package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.stage.Intake;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.host.pipeline.JobStage;

/** Writes the beam to a file, and passes it on as it came. */
final class WriteStage implements JobStage {
    /** The settings of a stage that only writes. They change the file, and not the beam that goes on. */
    static final List<Option<?>> SETTINGS = JobOption.in(Option.Scope.OUTPUT, Option.Scope.WRITE);

    private final PipelineRun run;
    private final Path file;
    private final JobOptions options;
    private final boolean equalWeights;
    private Optional<ParticleFormat> announced = Optional.empty();
    private List<AppliedEdit> edits = List.of();
    private List<String> deck = List.of();

    WriteStage(PipelineRun run, StageSettings settings, Path file, List<Option<?>> offered) {
        this.run = run;
        this.file = file;
        options = run.options(settings, offered);
        boolean asked = settings.has("equalWeights") && settings.flag("equalWeights");
        equalWeights =
                run.jobs().outputFormat(file, options, "").traits().contains(Layout.Trait.EQUAL_WEIGHTS) || asked;
    }

    @Override
    public boolean needsEqualWeights() {
        return equalWeights;
    }

    /** A fact that the beam has already is replaced in the file alone, which moves no moment out of place. */
    @Override
    public Optional<Intake> intake(BeamDescription beam) {
        Map<String, String> facts = new HashMap<>();
        if (beam.frequencyHz().isEmpty()) {
            state(JobOption.FREQUENCY, facts);
        }
        if (beam.reference().betaGamma().isEmpty()) {
            state(JobOption.REFERENCE_ENERGY, facts);
        }
        if (beam.plasmaUnits().isEmpty()) {
            state(JobOption.PLASMA_DENSITY, facts);
        }
        announced = Optional.of(formatFor(beam));
        return announced.map(format -> new Intake(format, facts));
    }

    @Override
    public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
        if (equalWeights
                && !run.services
                        .one(BeamAnalyser.class)
                        .moments(beam, run.execution(progress))
                        .hasEqualWeights()) {
            throw new BeamweightException(
                    "it needs equal weights, and the beam's are not; add a [[hook]] with equalWeights = true");
        }
        // A name such as out.h5 selects the format that the beam came from, which a hook's conversion forgets.
        JobOptions chosen = announced
                .filter(format -> !format.equals(formatFor(beam.description())))
                .map(format -> options.with(JobOption.TO.name(), format.name()))
                .orElse(options);
        RunFiles.createFolderOf(file);
        deck = run.jobs()
                .write(beam, file, chosen, run.provenance(), listener(notes, progress))
                .deck();
        return beam;
    }

    @Override
    public List<String> deck() {
        return deck;
    }

    @Override
    public List<AppliedEdit> edits() {
        return edits;
    }

    private JobListener listener(Consumer<String> notes, Progress progress) {
        return new JobListener() {
            @Override
            public void warn(String warning) {
                notes.accept(warning);
            }

            @Override
            public Progress progress() {
                return progress;
            }

            @Override
            public void written(Path path, JobOutcome beam) {
                edits = beam.source().edits();
            }
        };
    }

    private ParticleFormat formatFor(BeamDescription beam) {
        return run.jobs()
                .outputFormat(file, options, beam.origin().map(Origin::format).orElse(""));
    }

    private void state(Option<?> fact, Map<String, String> facts) {
        options.text(fact.name()).ifPresent(text -> facts.put(fact.name(), text));
    }
}
