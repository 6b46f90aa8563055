package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Comparison;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Selection;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code beamweight compare}. */
@Command(
        name = "compare",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Set two beams side by side, with each difference against the first one's statistical error.",
        footerHeading = "%nExample:%n",
        footer = "  beamweight compare plasma.h5 out.h5 --report compare.html")
final class CompareCommand implements Runnable {
    private final Session session;

    @Parameters(index = "0", paramLabel = "A", description = "The source.")
    Path first;

    @Parameters(
            index = "1",
            paramLabel = "B",
            description = "The beam to judge. If it is alone in its file, --species and --iteration apply to A only.")
    Path second;

    @Mixin
    InputOptions options;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    CompareCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        report.check(List.of(first, second));
        try (Input a = options.open(session, first);
                Input b = new Input(
                        session.services(),
                        second,
                        new Selection(List.of(), List.of()),
                        ReadOptions.defaults().withFollowLinks(options.followLinks))) {
            List<Comparison> all = new ArrayList<>();
            for (Beam beam : a.beams()) {
                b.beams().stream()
                        .filter(other -> other.description()
                                        .path()
                                        .equals(beam.description().path())
                                && other.description().count() > 0)
                        .findFirst()
                        .ifPresentOrElse(other -> all.add(compare(beam, other)), () -> noteUnmatched(a, beam));
            }
            if (all.isEmpty()) {
                all.add(compare(a.single(), b.single()));
            }
            report.write(session, page -> all.forEach(one -> page.addComparison(one, "A", "B")));
            shown.show(
                    session,
                    () -> session.json()
                            .put("a", first)
                            .put("b", second)
                            .put("beams", all.stream().map(CompareCommand::json).toList()),
                    () -> all.forEach(this::print));
        }
    }

    private void noteUnmatched(Input input, Beam beam) {
        if (input.beams().size() > 1) {
            session.warn(second + " has no " + beam.description().path());
        }
    }

    private Comparison compare(Beam a, Beam b) {
        Beam left = options.complete(session, a, session::warn);
        Beam right = options.complete(session, b, session::warn);
        for (Beam beam : List.of(left, right)) {
            beam.description().assumptions().forEach(session::warn);
            beam.attempt(source -> session.services().one(BeamAnalyser.class).moments(source, shown.progress(session)));
        }
        return Comparison.of(
                session.services(),
                a.description().path(),
                left.source(),
                right.source(),
                session::warn,
                shown.progress(session));
    }

    private void print(Comparison one) {
        session.say(one.title());
        Tables.comparison(one, "A", "B").print(session.out);
        session.say("sigma matrix of B less that of A, over A's sizes");
        Tables.sigmaDifference(one).print(session.out);
    }

    private static Json json(Comparison one) {
        return Json.beam(one.a().description())
                .put("a", Json.values(one.first()))
                .put("b", Json.values(one.second()))
                .put("standard_errors", Json.each(one.first(), Statistic::uncertainty))
                .put("significance", Json.each(one.first(), one::significance))
                .put("sigma_coordinates", one.sigmaNames())
                .put("sigma_difference", one.sigmaDifference());
    }
}
