package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.Layout;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.host.pipeline.JobStage;

/** Writes the beam to a file, and passes it on as it came. */
final class WriteStage implements JobStage {
    /** The settings of a stage that only writes. They change the file, and not the beam that goes on. */
    static final List<Option<?>> SETTINGS = JobOption.in(Option.Scope.OUTPUT, Option.Scope.WRITE);

    private final PipelineRun run;
    private final Path file;
    private final JobOptions options;
    private final boolean equalWeights;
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

    @Override
    public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
        if (equalWeights) {
            BeamMoments moments = run.services.one(BeamAnalyser.class).moments(beam, run.execution(progress));
            if (moments.minWeight() < (1 - 1e-9) * moments.maxWeight()) {
                throw new BeamweightException(
                        "it needs equal weights, and the beam's are not; add a [[hook]] with equalWeights = true");
            }
        }
        RunFiles.createFolderOf(file);
        deck = run.jobs()
                .write(beam, file, options, run.provenance(), JobListener.of(notes, progress))
                .deck();
        return beam;
    }

    @Override
    public List<String> deck() {
        return deck;
    }
}
