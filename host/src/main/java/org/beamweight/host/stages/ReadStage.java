package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.pipeline.JobStage;

/** Reads one beam from a file. */
final class ReadStage implements JobStage {
    private final PipelineRun run;
    private final Path file;
    private final JobOptions options;
    private final List<JobInput> open = new ArrayList<>();
    private List<AppliedEdit> edits = List.of();
    private List<CutTally> cuts = List.of();

    ReadStage(PipelineRun run, StageSettings settings, Path file) {
        this.run = run;
        this.file = file;
        options = run.options(settings, JobOption.in(Scope.SOURCE, Scope.FACT, Scope.EDIT));
        options.all(JobOption.ADD).forEach(added -> run.files.read(settings, JobOption.ADD.name(), Path.of(added)));
    }

    @Override
    public boolean needsBeam() {
        return false;
    }

    @Override
    public ParticleSource run(ParticleSource previous, Consumer<String> notes, Progress progress) {
        return read(file, options, notes, progress);
    }

    JobOptions options() {
        return options;
    }

    /** Reads another file than the stage's own, such as one member of its series. */
    ParticleSource read(Path member, JobOptions selecting, Consumer<String> notes, Progress progress) {
        JobInput input = run.jobs().open(member, selecting, JobListener.of(notes, progress));
        open.add(input);
        JobBeam beam = input.single();
        input.reportLeftOut();
        cuts = beam.cuts();
        edits = beam.edits();
        run.record(options);
        return beam.particles();
    }

    @Override
    public List<AppliedEdit> edits() {
        return edits;
    }

    @Override
    public List<CutTally> cuts() {
        return cuts;
    }

    @Override
    public void close() {
        open.forEach(JobInput::close);
    }
}
