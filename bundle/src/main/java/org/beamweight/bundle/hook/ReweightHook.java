package org.beamweight.bundle.hook;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stage.HookOutcome;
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
 * One hook for each factory configuration. With bad settings it stays registered and fails when it is called, so that
 * a pipeline cannot run on without it.
 */
@Component(configurationPid = StageHook.REWEIGHT_FACTORY_PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ReweightHook implements StageHook {
    private final Reweighter reweighter;
    private final BeamAnalyser analyser;
    private volatile Map<String, Object> settings;

    @Activate
    public ReweightHook(
            @Reference Reweighter reweighter, @Reference BeamAnalyser analyser, Map<String, Object> settings) {
        this.reweighter = reweighter;
        this.analyser = analyser;
        this.settings = Map.copyOf(settings);
    }

    @Modified
    void reconfigure(Map<String, Object> changed) {
        settings = Map.copyOf(changed);
    }

    @Override
    public void check() {
        reweighter.check(request(settings));
        Trigger.of(settings);
    }

    @Override
    public Optional<HookOutcome> between(StageBoundary boundary, ParticleSource beam, Progress progress) {
        Map<String, Object> current = settings;
        ReweightRequest configured = request(current);
        return Trigger.of(current)
                .reason(boundary, () -> analyser.moments(beam, progress))
                .map(reason -> {
                    long seed = new Seed(configured.seed())
                                    .child(Objects.toString(current.get(NAME), ""))
                                    .child(boundary.finishedStages())
                                    .value()
                            >>> 1;
                    ReweightResult result = reweighter.reweight(beam, configured.withSeed(seed), progress);
                    String action = String.format(
                            Locale.ROOT,
                            "reweighted %,d particles to %,d (%s, weights %s, seed %d)",
                            result.before().liveCount(),
                            result.after().liveCount(),
                            configured.toOptions().get("method"),
                            configured.weights(),
                            seed);
                    return new HookOutcome(result.asSource(), reason, action, result.warnings());
                });
    }

    private static ReweightRequest request(Map<String, Object> settings) {
        ReweightRequest request = ReweightRequest.defaults();
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            String key = setting.getKey();
            String value = setting.getValue().toString();
            // Keys with a dot are the framework's, such as service.pid.
            if (key.contains(".") || key.equals(NAME) || Trigger.KEYS.contains(key) || value.isEmpty()) {
                continue;
            }
            if (!ReweightRequest.OPTIONS.contains(key)) {
                throw new InvalidOptionException("unknown setting '" + key + "'; a hook takes name, "
                        + String.join(", ", Trigger.KEYS) + ", " + String.join(", ", ReweightRequest.OPTIONS));
            }
            request = request.with(key, value);
        }
        return request;
    }
}
