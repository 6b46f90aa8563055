package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.host.pipeline.Pipeline;
import org.beamweight.host.pipeline.Step;
import org.beamweight.host.stages.BuiltInStages;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.OptionSpelling;
import org.beamweight.text.Sentences;
import org.beamweight.text.Table;
import org.beamweight.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code beamweight run}. */
@Command(
        name = "run",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Run a pipeline of stages, with hooks that reweight the beam between them.",
        footerHeading = "%nExample:%n",
        footer = "  beamweight run examples/transport.toml")
final class RunCommand implements Runnable {
    private final Session session;

    @Parameters(
            paramLabel = "PIPELINE",
            description = "A TOML file of [[stage]] and [[hook]] tables. Its paths are relative to it.")
    Path file;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 39,
            description = "For the stages; a hook has its own setting. Default: all cores.")
    int threads;

    RunCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        session.style = OptionSpelling.Style.SETTINGS;
        List<Step> steps = new ArrayList<>();
        Execution execution = new Execution(threads, shown.progress(session));
        try (BuiltInStages builtIn = new BuiltInStages(session.host(), threads);
                Pipeline pipeline = new Pipeline(session.host(), file)) {
            report.check(
                    Stream.concat(Stream.of(file), builtIn.files().stream()).toList());
            try {
                pipeline.run(steps::add, session::warn, execution);
            } finally {
                // After a failure, the table shows how far the run came.
                if (!steps.isEmpty() && !shown.json && !shown.quiet) {
                    print(steps);
                }
            }
            try {
                fillReport(steps, execution);
                report.write(session);
            } catch (BeamweightException e) {
                throw new BeamweightException(
                        "the pipeline ran and its beams were written, but the report failed: " + e.getMessage(), e);
            }
            shown.show(
                    session,
                    () -> session.json()
                            .put("pipeline", file)
                            .put("steps", steps.stream().map(RunCommand::json).toList()),
                    () -> {});
        }
    }

    private void print(List<Step> steps) {
        session.progress.clear();
        table(steps).print(session.out);
        steps.stream().filter(Step::isHook).forEach(step -> {
            session.say("hook " + step.name() + " " + step.action() + ", because " + step.reason());
            session.sayTails(step.tails(), (long)
                    Tables.find(step.statistics(), "live_count").orElseThrow().value());
        });
        steps.forEach(step ->
                Sentences.ofSteps(step.cuts(), step.edits()).forEach(line -> session.say(step.name() + ": " + line)));
        session.sayDeck(steps.stream().flatMap(step -> step.deck().stream()).toList());
    }

    private static Table table(List<Step> steps) {
        return Tables.rows(
                steps.stream()
                        .map(step -> (step.isHook() ? "  hook " : "") + step.name())
                        .toList(),
                steps.stream().map(Step::statistics).toList(),
                List.of(
                        "live_count",
                        "equivalent_count",
                        "charge",
                        "sigma_x",
                        "sigma_y",
                        "sigma_z",
                        "sigma_t",
                        "norm_emit_x",
                        "norm_emit_y"));
    }

    private void fillReport(List<Step> steps, Execution execution) {
        report.add(
                session,
                page -> page.addTable("The beam after each stage", table(steps).rows()));
        for (int i = 1; i < steps.size(); i++) {
            if (steps.get(i).isHook()) {
                List<ParticleSource> both =
                        List.of(steps.get(i - 1).beam(), steps.get(i).beam());
                report.addBeams(session, execution, "hook " + steps.get(i).name(), List.of(), both, "before", "after");
            }
        }
        List<String> remarks = steps.stream()
                .flatMap(step -> Sentences.ofSteps(step.cuts(), step.edits()).stream())
                .toList();
        List<ParticleSource> ends =
                List.of(steps.get(0).beam(), steps.get(steps.size() - 1).beam());
        report.addBeams(session, execution, "start to end", remarks, ends, "start", "end");
    }

    private static Json json(Step step) {
        Json json = new Json()
                .put("name", step.name())
                .put("kind", step.isHook() ? "hook" : "stage")
                .put("statistics", Json.values(step.statistics()));
        return step.isHook()
                ? json.put("reason", step.reason()).put("action", step.action()).putTails(step.tails())
                : json.put("cuts", Json.cuts(step.cuts()))
                        .put("edits", Json.edits(step.edits()))
                        .put("deck", step.deck());
    }
}
