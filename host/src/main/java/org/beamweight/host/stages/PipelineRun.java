package org.beamweight.host.stages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.Services;

/** What the built-in stages of one pipeline share. */
final class PipelineRun {
    /** The settings that choose particles and move them. Files that are written later record them. */
    static final List<String> SELECTING = List.of("axis", "where", "recentre", "referenceEnergy");

    final Services services;
    final RunFiles files = new RunFiles();
    private final int threads;
    private final Map<String, String> provenance = new LinkedHashMap<>(Map.of("method", "pipeline"));

    PipelineRun(Services services, int threads) {
        this.services = services;
        this.threads = threads;
    }

    JobService jobs() {
        return services.one(JobService.class);
    }

    Execution execution(Progress progress) {
        return new Execution(threads, progress);
    }

    /** The job's options of these names, checked, from a stage's settings. */
    JobOptions options(StageSettings settings, List<String> keys) {
        JobOptions options = JobOptions.defaults().with("threads", Integer.toString(threads));
        for (String key : keys) {
            try {
                for (String text : texts(settings, key)) {
                    options = options.with(key.equals("format") ? "to" : key, text);
                }
                jobs().check(options);
            } catch (InvalidOptionException e) {
                throw settings.invalid(key, String.valueOf(e.getMessage()));
            }
        }
        return options;
    }

    /** Notes what a stage has done to the beam. */
    void record(JobOptions applied) {
        for (String option : SELECTING) {
            applied.texts(option)
                    .forEach(text -> provenance.merge(option, text, (earlier, own) -> earlier + "; " + own));
        }
    }

    Map<String, String> provenance() {
        return provenance;
    }

    private static List<String> texts(StageSettings settings, String key) {
        if (!settings.has(key)) {
            return List.of();
        }
        return switch (key) {
            case "followLinks" -> List.of(Boolean.toString(settings.flag(key)));
            case "where", "recentre" -> settings.oneOrMany(key);
            case "columns" -> List.of(String.join(",", settings.oneOrMany(key)));
            default -> List.of(settings.text(key));
        };
    }
}
