package org.beamweight.host.stages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.Services;

/** What the built-in stages of one pipeline share. */
final class PipelineRun {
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

    /** These options of the job, checked, from a stage's settings. */
    JobOptions options(StageSettings settings, List<Option<?>> offered) {
        JobOptions options = JobOptions.defaults().with("threads", Integer.toString(threads));
        for (Option<?> option : offered) {
            String key = option == JobOption.TO ? "format" : option.name();
            if (settings.has(key)) {
                try {
                    for (String text : texts(settings, key, option)) {
                        options = options.with(option.name(), text);
                    }
                    jobs().check(options);
                } catch (InvalidOptionException e) {
                    throw settings.invalid(key, String.valueOf(e.getMessage()));
                }
            }
        }
        return options;
    }

    /** Notes what a stage has done to the particles, for the files that are written later. */
    void record(JobOptions applied) {
        for (Option<?> option : JobOption.all()) {
            for (String text : option.isRecorded() ? applied.texts(option.name()) : List.<String>of()) {
                provenance.merge(option.name(), text, (earlier, own) -> earlier + "; " + own);
            }
        }
    }

    Map<String, String> provenance() {
        return provenance;
    }

    private static List<String> texts(StageSettings settings, String key, Option<?> option) {
        if (option == JobOption.COLUMNS) {
            return List.of(String.join(",", settings.oneOrMany(key)));
        }
        List<String> texts = switch (option.kind()) {
            case SWITCH -> List.of(Boolean.toString(settings.flag(key)));
            case NUMBER -> List.of(Double.toString(settings.number(key)));
            default ->
                option.repetition() == Option.Repetition.ONCE ? List.of(settings.text(key)) : settings.oneOrMany(key);
        };
        return option.kind() == Option.Kind.PATH
                ? texts.stream()
                        .map(name -> settings.folder().resolve(name).toString())
                        .toList()
                : texts;
    }
}
