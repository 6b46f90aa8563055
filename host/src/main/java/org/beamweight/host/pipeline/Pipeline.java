package org.beamweight.host.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stage.HookOutcome;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stage.StageFactory;
import org.beamweight.api.stage.StageHook;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.host.PluginHost;

/** A pipeline file, checked in full and ready to run. */
public final class Pipeline implements AutoCloseable {
    private final PluginHost host;
    private final List<String> names = new ArrayList<>();
    private final List<Stage> stages = new ArrayList<>();
    private final Hooks hooks;

    /** Installs the file's bundles, and configures its stages and hooks. Nothing runs yet. */
    public Pipeline(PluginHost host, Path file) {
        this.host = host;
        hooks = new Hooks(host);
        host.startConfigurationAdmin();
        Section top = Section.parse(file);
        List<String> bundles = top.has("bundles") ? top.texts("bundles") : List.of();
        List<Section> stageSections = top.sections("stage");
        List<Section> hookSections = top.sections("hook");
        top.requireAllRead();
        if (stageSections.isEmpty()) {
            throw top.invalid("stage", "there is no [[stage]]");
        }
        located(top, () -> install(top, bundles));
        stageSections.forEach(section -> located(section, () -> addStage(section)));
        hookSections.forEach(section -> located(section, () -> hooks.add(section, names)));
    }

    /** Runs the stages, and the hooks between them. {@code steps} is told of each beam as it appears. */
    public void run(Consumer<Step> steps, Consumer<String> notes, Execution whole) {
        Progress progress = withoutPlans(whole.progress());
        Execution execution = new Execution(whole.threads(), progress);
        hooks.current()
                .forEach((name, hook) -> named("hook " + name, () -> hook.warnings(List.copyOf(names)))
                        .forEach(warning -> notes.accept(name + ": " + warning)));
        ParticleSource beam = new ArraySource(BeamDescription.named("nothing").build(), new double[0][], new double[0]);
        for (int i = 0; i < stages.size(); i++) {
            String name = names.get(i);
            Stage stage = stages.get(i);
            // A stage runs, and is then measured.
            whole.progress().expect(2.0 * (stages.size() - i - 1), 1, 1);
            // A hook and the stage after it look at the same beam, and what both find is said once.
            Set<String> said = new HashSet<>();
            BiConsumer<String, String> once = (source, note) -> {
                if (said.add(note)) {
                    notes.accept(source + ": " + note);
                }
            };
            ParticleSource input = i == 0 ? beam : fireHooks(i, beam, steps, once, execution);
            Step step = named("stage " + name, () -> {
                ParticleSource output = stage.run(input, note -> once.accept(name, note), progress);
                List<CutTally> cuts = stage instanceof JobStage job ? job.cuts() : List.of();
                List<AppliedEdit> edits = stage instanceof JobStage job ? job.edits() : List.of();
                List<String> deck = stage instanceof JobStage job ? job.deck() : List.of();
                return new Step(
                        name,
                        false,
                        "",
                        "",
                        output,
                        statistics(output, execution),
                        cuts,
                        edits,
                        deck,
                        TailSummary.NONE);
            });
            steps.accept(step);
            beam = step.beam();
        }
    }

    @Override
    public void close() {
        stages.forEach(Stage::close);
        hooks.close();
    }

    /** Calls the hooks before the stage of this index. */
    private ParticleSource fireHooks(
            int next,
            ParticleSource beam,
            Consumer<Step> steps,
            BiConsumer<String, String> notes,
            Execution execution) {
        Stage stage = stages.get(next);
        StageBoundary boundary = new StageBoundary(
                next,
                names.get(next - 1),
                names.get(next),
                stage.needsEqualWeights(),
                named("stage " + names.get(next), () -> stage.intake(beam.description())));
        ParticleSource current = beam;
        for (Map.Entry<String, StageHook> hook : hooks.current().entrySet()) {
            String name = hook.getKey();
            ParticleSource input = current;
            Optional<HookOutcome> fired =
                    named("hook " + name, () -> hook.getValue().between(boundary, input, execution.progress()));
            if (fired.isPresent()) {
                HookOutcome outcome = fired.get();
                outcome.warnings().forEach(warning -> notes.accept(name, warning));
                steps.accept(new Step(
                        name,
                        true,
                        outcome.reason(),
                        outcome.action(),
                        outcome.beam(),
                        statistics(outcome.beam(), execution),
                        List.of(),
                        List.of(),
                        List.of(),
                        outcome.tails()));
                current = outcome.beam();
            }
        }
        return current;
    }

    /** A job inside a stage knows nothing of the later stages, so its plans are not passed on. */
    private static Progress withoutPlans(Progress progress) {
        return new Progress() {
            @Override
            public void report(String step, double fraction) {
                progress.report(step, fraction);
            }

            @Override
            public boolean cancelled() {
                return progress.cancelled();
            }
        };
    }

    private List<Statistic> statistics(ParticleSource beam, Execution execution) {
        return host.one(BeamAnalyser.class).statistics(beam, execution);
    }

    private void install(Section top, List<String> bundles) {
        List<Path> jars =
                bundles.stream().map(name -> top.resolve("bundles", name)).toList();
        jars.stream().filter(jar -> !Files.isRegularFile(jar)).findFirst().ifPresent(jar -> {
            throw top.invalid("bundles", "there is no bundle " + jar);
        });
        host.install(jars);
    }

    private void addStage(Section section) {
        String type = section.text("type");
        List<StageFactory> factories = host.all(StageFactory.class);
        StageFactory factory = factories.stream()
                .filter(candidate -> candidate.type().equals(type))
                .findFirst()
                .orElseThrow(() -> section.invalid(
                        "type",
                        "unknown stage type '" + type + "'; the types are "
                                + factories.stream()
                                        .map(StageFactory::type)
                                        .sorted()
                                        .collect(Collectors.joining(", "))));
        String name =
                section.has("name") ? section.text("name") : names.contains(type) ? type + (names.size() + 1) : type;
        if (names.contains(name)) {
            throw section.invalid("name", "two stages are named " + name);
        }
        Stage stage = factory.create(section);
        stages.add(stage);
        names.add(name);
        section.requireAllRead();
        if (stages.size() == 1 && stage.needsBeam()) {
            throw section.invalid("type", "the first stage has to make a beam, as read does");
        }
    }

    private void located(Section section, Runnable step) {
        try {
            step.run();
        } catch (BeamweightException e) {
            close();
            throw section.locate(e);
        }
    }

    private static <T> T named(String what, Supplier<T> step) {
        try {
            return step.get();
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            throw new BeamweightException(what + ": " + e.getMessage(), e);
        }
    }
}
