package org.beamweight.bundle.hook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stage.HookOutcome;
import org.beamweight.api.stage.Intake;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stage.StageHook;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.bundle.math.Seed;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/**
 * One hook for each factory configuration, which runs the same job as the command. With bad settings it stays registered and fails when it is called, so that
 * a pipeline cannot run on without it.
 */
@Component(configurationPid = StageHook.REWEIGHT_FACTORY_PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ReweightHook implements StageHook {
    private final JobService jobs;
    private final Reweighter reweighter;
    private final BeamAnalyser analyser;
    private volatile Map<String, Object> configuration;

    @Activate
    public ReweightHook(
            @Reference JobService jobs,
            @Reference Reweighter reweighter,
            @Reference BeamAnalyser analyser,
            Map<String, Object> configuration) {
        this.jobs = jobs;
        this.reweighter = reweighter;
        this.analyser = analyser;
        this.configuration = Map.copyOf(configuration);
    }

    @Modified
    void reconfigure(Map<String, Object> changed) {
        configuration = Map.copyOf(changed);
    }

    @Override
    public void check() {
        HookSettings settings = HookSettings.of(configuration);
        reweighter.check(settings.request());
        jobs.check(settings.edits(Map.of()));
        Trigger.of(settings.values());
    }

    @Override
    public List<String> warnings(List<String> stages) {
        return Trigger.of(HookSettings.of(configuration).values()).warnings(stages);
    }

    @Override
    public Optional<HookOutcome> between(StageBoundary boundary, ParticleSource beam, Progress progress) {
        HookSettings settings = HookSettings.of(configuration);
        return Trigger.of(settings.values())
                .reason(boundary, () -> analyser.moments(beam, progress))
                .map(reason -> fire(settings, boundary, beam, reason, progress));
    }

    private HookOutcome fire(
            HookSettings settings, StageBoundary boundary, ParticleSource beam, String reason, Progress progress) {
        Seed seed = new Seed(settings.request().seed()).child(settings.name()).child(boundary.finishedStages());
        ReweightRequest request = settings.request().withSeed(seed.value() >>> 1);
        Optional<Intake> next = boundary.nextIntake();
        JobOptions options = settings.edits(next.map(Intake::facts).orElse(Map.of()));
        List<String> warnings = new ArrayList<>();
        JobListener listener = JobListener.of(warnings::add, progress);
        JobOutcome outcome = next.isPresent()
                ? jobs.reweight(beam, next.get().layout(), options, request, listener)
                : jobs.reweight(beam, options, request, listener);
        return new HookOutcome(
                outcome.particles(),
                reason,
                action(outcome, request),
                warnings,
                outcome.result().orElseThrow().tails());
    }

    private static String action(JobOutcome outcome, ReweightRequest request) {
        StringBuilder action = new StringBuilder();
        outcome.source()
                .cuts()
                .forEach(cut -> action.append(
                        String.format(Locale.ROOT, "removed %,d particles by '%s', ", cut.removedCount(), cut.cut())));
        outcome.source()
                .edits()
                .forEach(edit -> action.append(
                        "applied " + edit.option() + (edit.value().isEmpty() ? "" : " '" + edit.value() + "'") + ", "));
        ReweightResult result = outcome.result().orElseThrow();
        result.cutoffs().stream()
                .findFirst()
                .ifPresent(cutoff -> action.append("smoothed below " + cutoff.rounded() + ", "));
        return action
                + String.format(
                        Locale.ROOT,
                        "reweighted %,d particles to %,d (%s, weights %s, seed %d)",
                        result.before().liveCount(),
                        result.after().liveCount(),
                        request.toOptions().get("method"),
                        request.weights(),
                        request.seed());
    }
}
