package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stats.Convergence;
import org.beamweight.host.text.Json;
import org.beamweight.text.ConvergenceTable;
import org.beamweight.text.Sentences;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code beamweight converge}. */
@Command(
        name = "converge",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show the error of each figure against the count, and recommend how many particles to keep.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  beamweight converge plasma.h5 --tolerance 2%%",
            "  beamweight converge dump.bp5 --where 'Ekin > 50MeV' --report errors.html"
        })
final class ConvergeCommand implements Runnable {
    private final Session session;

    @Parameters(paramLabel = "FILE", description = "A particle file, or a series such as data%%T.h5.")
    Path file;

    @Mixin
    MethodOptions method = new MethodOptions(MethodOption.COUNT, MethodOption.KEEP_LOST);

    @Mixin
    InputOptions options = new InputOptions(Scope.CONVERGE);

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    private record Studied(String path, List<String> steps, Convergence study, Json json) {}

    ConvergeCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        JobOptions job = options.options();
        Execution execution = shown.execution(session, job);
        ReweightRequest request = method.request(job.threads());
        OptionalDouble tolerance =
                job.get(JobOption.TOLERANCE).map(OptionalDouble::of).orElse(OptionalDouble.empty());
        try (JobInput input = session.jobs().open(file, job, shown.listener(session))) {
            report.check(input.files());
            List<Studied> all = input.map(beam -> study(beam, request, tolerance, execution));
            report.write(session);
            shown.show(session, () -> json(all, tolerance), () -> print(all));
        }
    }

    private Studied study(JobBeam beam, ReweightRequest request, OptionalDouble tolerance, Execution execution) {
        session.warnOfDoubts(beam.description());
        String path = beam.description().path();
        Convergence study = session.inspector().converge(beam.particles(), request, tolerance, execution);
        study.warnings().forEach(warning -> session.warn(path + ": " + warning));
        report.add(session, page -> page.addConvergence(path, study));
        Json figures = new Json();
        study.figures()
                .forEach(figure -> figures.put(
                        figure.key(),
                        new Json()
                                .put("errors", figure.errors())
                                .put("random_errors", figure.randomErrors())
                                .put("source_error", figure.sourceError())));
        Json json = Json.beam(beam.description())
                .put("cuts", Json.cuts(beam.cuts()))
                .put("edits", Json.edits(beam.edits()))
                .put("counts", study.counts())
                .put("figures", figures);
        study.recommendedCount().ifPresent(count -> json.put("recommended_count", count));
        return new Studied(path, Sentences.ofSteps(beam), study, json);
    }

    /** One count serves all the beams of a file, so the highest stands at the top. */
    private Json json(List<Studied> all, OptionalDouble tolerance) {
        Json json = session.json().put("input", file).put("tolerance", tolerance.orElse(Double.NaN));
        all.stream()
                .flatMapToLong(one -> one.study.recommendedCount().stream())
                .max()
                .ifPresent(count -> json.put("recommended_count", count));
        return json.put("note", ConvergenceTable.CAVEAT)
                .put("beams", all.stream().map(Studied::json).toList());
    }

    private void print(List<Studied> all) {
        for (Studied one : all) {
            session.say(one.path);
            session.saySteps(one.steps);
            ConvergenceTable.of(one.study).print(session.out);
            session.say("  " + ConvergenceTable.LEGEND);
            ConvergenceTable.recommendation(one.study).ifPresent(session::say);
        }
        session.say(ConvergenceTable.CAVEAT);
    }
}
