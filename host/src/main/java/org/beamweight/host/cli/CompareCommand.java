package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.text.Json;
import org.beamweight.text.Sentences;
import org.beamweight.text.Table;
import org.beamweight.text.Tables;
import org.beamweight.text.TailTable;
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
            description =
                    "The beam to judge. If it is alone in its file, --species and --iteration apply to A only. Cuts apply to both.")
    Path second;

    @Mixin
    InputOptions options;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    /** Only what is shown, so that a long series does not keep its beams. */
    private record Compared(
            String path,
            List<String> remarks,
            Table statistics,
            Optional<Table> sigma,
            Optional<Table> tails,
            Json json) {}

    CompareCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        JobOptions job = options.options();
        Execution execution = shown.execution(session, job);
        try (JobInput a = session.jobs().open(first, job, shown.listener(session));
                JobInput b =
                        openSecond(job.without("species").without("iteration").without("add"))) {
            report.check(Stream.concat(a.files().stream(), b.files().stream()).toList());
            List<Compared> all = new ArrayList<>();
            List<BeamDescription> others = b.descriptions();
            List<BeamDescription> beams = a.descriptions();
            for (int index = 0; index < beams.size(); index++) {
                int match = match(beams.get(index), others);
                if (match >= 0) {
                    all.add(compare(a.beam(index), b.beam(match), execution));
                } else if (beams.size() > 1) {
                    session.warn(second + " has no " + beams.get(index).path());
                }
            }
            if (all.isEmpty()) {
                all.add(compare(a.single(), b.single(), execution));
            }
            report.write(session);
            shown.show(
                    session,
                    () -> session.json()
                            .put("a", first)
                            .put("b", second)
                            .put("beams", all.stream().map(Compared::json).toList()),
                    () -> all.forEach(this::print));
        }
    }

    /** The beam with the same path, or -1. Where the files of a series share a path, the iteration decides. */
    private static int match(BeamDescription beam, List<BeamDescription> others) {
        int[] samePath = IntStream.range(0, others.size())
                .filter(i -> others.get(i).path().equals(beam.path()))
                .toArray();
        return IntStream.of(samePath)
                .filter(i -> others.get(i).count() > 0)
                .filter(i -> samePath.length == 1 || others.get(i).iteration().equals(beam.iteration()))
                .findFirst()
                .orElse(-1);
    }

    /** B is often the output of A, so --from and --columns apply to it only if it cannot be read without them. */
    private JobInput openSecond(JobOptions job) {
        JobOptions plain = job.without("from").without("columns");
        if (!plain.equals(job)) {
            try (JobInput trial = session.jobs().open(second, plain, warning -> {})) {
                trial.descriptions();
            } catch (BeamweightException needsThem) {
                return session.jobs().open(second, job, shown.listener(session));
            }
        }
        return session.jobs().open(second, plain, shown.listener(session));
    }

    private Compared compare(JobBeam a, JobBeam b, Execution execution) {
        session.warnOfDoubts(a.description());
        session.warnOfDoubts(b.description());
        Comparison comparison = session.inspector().compare(a.particles(), b.particles(), session::warn, execution);
        List<String> remarks = Stream.concat(
                        Sentences.ofSteps(a).stream().map(step -> "in A, " + step),
                        Sentences.ofSteps(b).stream().map(step -> "in B, " + step))
                .toList();
        String path = a.description().path();
        report.add(session, page -> page.addComparison(path, remarks, () -> comparison, "A", "B"));
        return new Compared(
                path,
                remarks,
                Tables.comparison(comparison, "A", "B"),
                Optional.of(comparison)
                        .filter(one -> !one.sigmaNames().isEmpty())
                        .map(Tables::sigmaDifference),
                Optional.of(comparison.tails())
                        .filter(tails -> !tails.isEmpty())
                        .map(tails -> TailTable.of(tails, "A", "B")),
                json(a, comparison));
    }

    private void print(Compared one) {
        session.say(one.path);
        one.remarks.forEach(remark -> session.say("  " + remark));
        one.statistics.print(session.out);
        one.sigma.ifPresent(table -> {
            session.say("sigma matrix of B less that of A, over A's sizes");
            table.print(session.out);
        });
        one.tails.ifPresent(table -> {
            session.say("");
            table.print(session.out);
        });
    }

    private static Json json(JobBeam a, Comparison one) {
        List<Statistic> first = one.first().measurement().statistics();
        return Json.beam(a.description())
                .put("cuts", Json.cuts(a.cuts()))
                .put("edits", Json.edits(a.edits()))
                .put("a", Json.values(first))
                .put("b", Json.values(one.second().measurement().statistics()))
                .put("standard_errors", Json.each(first, Statistic::uncertainty))
                .put("significance", Json.each(first, one::significance))
                .put("sigma_coordinates", one.sigmaNames())
                .put("sigma_difference", one.sigmaDifference())
                .put("tails", Json.tails(one.tails()));
    }
}
