package org.beamweight.host.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Brief;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Output;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.Table;
import org.beamweight.host.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code beamweight reweight}. */
@Command(
        name = "reweight",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Convert a beam to another count and other weights.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  beamweight reweight plasma.h5 out.h5 -n 100k --report report.html",
            "  beamweight reweight plasma.h5 linac.dst -n 50k --frequency 352.2MHz",
            "  beamweight reweight beam.h5 halo.h5 -n 1M --weights '1/(1+(r/3)^6)'",
            "  beamweight reweight data%%T.h5 small%%T.h5 -n 1%% --species electrons"
        })
final class ReweightCommand implements Runnable {
    private final Session session;

    @Mixin
    MethodOptions method;

    @Mixin
    Transfer transfer;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    /** One beam, in the output's coordinates, and what became of it. */
    private record Done(Beam source, ReweightResult result) {
        List<Statistic> before() {
            return Brief.of(source.description(), result.before());
        }

        List<Statistic> after() {
            return Brief.of(source.description(), result.after());
        }
    }

    ReweightCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        ReweightRequest request = method.request();
        Reweighter reweighter = session.services().one(Reweighter.class);
        reweighter.check(request);
        try (Input input = transfer.input.open(session, transfer.in)) {
            Output output = transfer.output(session, input);
            report.check(Stream.concat(input.files().stream(), Stream.of(transfer.out))
                    .toList());
            if (output.needsEqualWeights() && !List.of("uniform", "keep").contains(request.weights())) {
                throw new InvalidOptionException(
                        output.format().name() + " takes only equal weights; leave out --weights");
            }
            List<Done> done = input.map(
                    beam -> reweight(reweighter, request, output, beam, Transfer.notes(session, input, beam)),
                    session::warn);
            output.write(
                    done.stream()
                            .<ParticleSource>map(one -> one.result.particles())
                            .toList(),
                    request.toOptions(),
                    session::warn);
            input.noteLeftOut(session::warn);
            report.write(
                    session,
                    page -> done.forEach(one -> page.addBeams(
                            one.source.description().path(),
                            one.source.source(),
                            one.result.particles(),
                            "before",
                            "after")));
            shown.show(
                    session,
                    () -> transfer.json(session, output)
                            .put("options", request.toOptions())
                            .put(
                                    "beams",
                                    done.stream().map(ReweightCommand::json).toList()),
                    () -> print(done, request, output));
        }
    }

    private Done reweight(
            Reweighter reweighter, ReweightRequest request, Output output, Beam beam, Consumer<String> notes) {
        Beam prepared = transfer.prepare(session, beam, output, notes);
        ReweightResult result =
                prepared.attempt(source -> reweighter.reweight(source, request, shown.progress(session)));
        result.warnings().forEach(notes);
        return new Done(prepared, result);
    }

    private void print(List<Done> done, ReweightRequest request, Output output) {
        for (Done one : done) {
            session.say(one.source.description().path());
            Table table = Tables.columns(List.of("before", "after"), List.of(one.before(), one.after()));
            table.add(List.of(
                    "count, clones as one", "", String.format(Locale.ROOT, "%,.0f", one.result.independentCount())));
            if (one.result.bunches() > 1) {
                table.add(List.of("bunches", "", Integer.toString(one.result.bunches())));
            }
            double size = request.exactMoments() ? one.result.correction() : one.result.momentError();
            table.add(List.of(
                    request.exactMoments() ? "final correction [sigma]" : "moment error [sigma]",
                    "",
                    String.format(Locale.ROOT, "%.1e", size)));
            table.print(session.out);
        }
        session.say("wrote " + transfer.out + " (" + output.format().name() + ")");
    }

    private static Json json(Done one) {
        return Json.beam(one.source.description())
                .put("before", Json.values(one.before()))
                .put("after", Json.values(one.after()))
                .put("distinct_parents", one.result.distinctParents())
                .put("independent_count", one.result.independentCount())
                .put("bunches", one.result.bunches())
                .put("correction", one.result.correction())
                .put("moment_error", one.result.momentError());
    }
}
