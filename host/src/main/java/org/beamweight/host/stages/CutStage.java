package org.beamweight.host.stages;

import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.pipeline.JobStage;

/** Turns the beam onto z, keeps the particles for which the cuts hold, and edits them. */
final class CutStage implements JobStage {
    private final PipelineRun run;
    private final JobOptions options;
    private List<AppliedEdit> edits = List.of();
    private List<CutTally> cuts = List.of();

    CutStage(PipelineRun run, StageSettings settings) {
        this.run = run;
        List<Option<?>> edits = JobOption.in(Option.Scope.EDIT);
        options = run.options(settings, edits);
        if (edits.stream().map(Option::name).noneMatch(settings::has)) {
            // Asking for it fails, with the line and with any misspelling of it.
            settings.text("where");
        }
    }

    @Override
    public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
        JobBeam selected = run.jobs().select(beam, options, JobListener.of(notes, progress));
        cuts = selected.cuts();
        edits = selected.edits();
        run.record(options);
        return selected.particles();
    }

    @Override
    public List<AppliedEdit> edits() {
        return edits;
    }

    @Override
    public List<CutTally> cuts() {
        return cuts;
    }
}
