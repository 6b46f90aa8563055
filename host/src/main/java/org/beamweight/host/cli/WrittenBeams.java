package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.host.text.Json;
import org.beamweight.text.Sentences;
import org.beamweight.text.Table;
import org.beamweight.text.Tables;
import org.jspecify.annotations.Nullable;

/** Follows a job from file to file. It keeps each beam's figures and none of its particles, so a series of any length fits. */
final class WrittenBeams implements JobListener {
    /** The report's share of a job's time, which the progress bar reserves for it. */
    private static final double REPORT_SHARE = 0.4;

    private final Session session;
    private final Path out;
    private final ReportOption report;
    private final Execution execution;
    private final List<Json> objects = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private @Nullable RuntimeException reportFailure;

    private record Section(String path, List<String> steps, Table table, TailSummary tails, long count) {}

    WrittenBeams(Session session, Path out, ReportOption report, Execution execution) {
        this.session = session;
        this.out = out;
        this.report = report;
        this.execution = execution;
    }

    @Override
    public void warn(String warning) {
        session.warn(warning);
    }

    @Override
    public Progress progress() {
        return execution.progress();
    }

    @Override
    public void starting(List<Path> inputs) {
        if (report.file != null) {
            session.progress.reserve(REPORT_SHARE);
        }
        report.check(Stream.concat(inputs.stream(), Stream.of(out)).toList());
    }

    @Override
    public void written(Path file, JobOutcome beam) {
        String path = beam.source().description().path();
        objects.add(json(beam));
        sections.add(new Section(
                path,
                Sentences.ofSteps(beam.source()),
                table(beam),
                beam.result().map(ReweightResult::tails).orElse(TailSummary.NONE),
                beam.result().map(result -> result.after().liveCount()).orElse(0L)));
        try {
            report.check(List.of(file));
            List<String> remarks = Sentences.ofSteps(beam.source());
            if (beam.result().isPresent()) {
                List<ParticleSource> both = List.of(beam.source().particles(), beam.particles());
                ReweightResult result = beam.result().get();
                Stream<String> advice =
                        Sentences.ofLostTails(result.tails(), result.after().liveCount()).stream();
                report.addBeams(
                        session,
                        execution,
                        path,
                        Stream.concat(remarks.stream(), advice).toList(),
                        both,
                        "before",
                        "after");
            } else {
                report.add(
                        session,
                        page -> page.addBeam(
                                path, remarks, () -> session.inspector().inspect(beam.particles(), execution)));
            }
        } catch (BeamweightException e) {
            // The rest of a series matters more than its report.
            reportFailure = Objects.requireNonNullElse(reportFailure, e);
        }
    }

    /** Writes the report, after the beams. */
    void finish() {
        try {
            if (reportFailure != null) {
                throw reportFailure;
            }
            report.write(session);
        } catch (BeamweightException e) {
            throw new BeamweightException(
                    "the beam was written to " + out + ", but the report failed: " + e.getMessage(), e);
        }
    }

    List<Json> json() {
        return objects;
    }

    void print() {
        for (Section section : sections) {
            session.say(section.path);
            session.saySteps(section.steps);
            section.table.print(session.out);
            session.sayTails(section.tails, section.count);
        }
    }

    private static Table table(JobOutcome beam) {
        if (beam.result().isEmpty()) {
            return Tables.columns(List.of("written"), List.of(beam.after()));
        }
        ReweightResult result = beam.result().get();
        Table table = Tables.columns(List.of("before", "after"), List.of(beam.before(), beam.after()));
        table.add(List.of("count, clones as one", "", String.format(Locale.ROOT, "%,.0f", result.independentCount())));
        if (result.bunches() > 1) {
            table.add(List.of("bunches", "", Integer.toString(result.bunches())));
        }
        if (!result.cutoffs().isEmpty()) {
            String cutoffs = result.cutoffs().stream()
                    .map(cutoff -> cutoff.rounded().toString())
                    .distinct()
                    .limit(3)
                    .collect(Collectors.joining(", "));
            table.add(List.of("smoothed below", "", cutoffs));
        }
        boolean corrected = result.correction() > 0;
        table.add(List.of(
                corrected ? "final correction [sigma]" : "moment error [sigma]",
                "",
                String.format(Locale.ROOT, "%.1e", corrected ? result.correction() : result.momentError())));
        return table;
    }

    private static Json json(JobOutcome beam) {
        Json json = Json.beam(beam.source().description())
                .put("cuts", Json.cuts(beam.source().cuts()))
                .put("edits", Json.edits(beam.source().edits()));
        return beam.result()
                .map(result -> json.put("before", Json.values(beam.before()))
                        .put("after", Json.values(beam.after()))
                        .put("distinct_parents", result.distinctParents())
                        .put("independent_count", result.independentCount())
                        .put("bunches", result.bunches())
                        .put("cutoffs", result.cutoffs())
                        .put("correction", result.correction())
                        .put("moment_error", result.momentError())
                        .putTails(result.tails()))
                .orElseGet(() -> json.put("after", Json.values(beam.after())));
    }
}
