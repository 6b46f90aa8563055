package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.Species;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.text.Json;
import org.beamweight.text.BunchingTable;
import org.beamweight.text.Sentences;
import org.beamweight.text.SliceTable;
import org.beamweight.text.SpectrumTable;
import org.beamweight.text.Table;
import org.beamweight.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code beamweight inspect}. */
@Command(
        name = "inspect",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Show the beams in a file: counts, charge, energy, sizes, emittances, Twiss parameters and the energy spectrum.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  beamweight inspect plasma.h5",
            "  beamweight inspect dump.bp5 --where 'uz > 5' --report bunch.html",
            "  beamweight inspect bunch.sdds --slices 20 --bunching 1um:100um",
            "  beamweight inspect data%%T.h5 --iteration last --json"
        })
final class InspectCommand implements Runnable {
    private static final int JSON_BINS = 50;

    private final Session session;

    @Parameters(paramLabel = "FILE", description = "A particle file, or a series such as data%%T.h5.")
    Path file;

    @Mixin
    InputOptions options = new InputOptions(Scope.INSPECT);

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    /** Only what is shown, so that a long series does not keep every file's metadata. */
    private record Measured(
            String title,
            List<String> steps,
            Table statistics,
            Optional<String> remark,
            List<Table> details,
            Json json) {}

    InspectCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        JobOptions job = options.options();
        Execution execution = shown.execution(session, job);
        try (JobInput input = session.jobs().open(file, job, shown.listener(session))) {
            report.check(input.files());
            List<Measured> all = input.map(beam -> measure(beam, job, execution));
            report.write(session);
            shown.show(
                    session,
                    () -> session.json()
                            .put("input", file)
                            .put("beams", all.stream().map(Measured::json).toList()),
                    () -> all.forEach(this::print));
        }
    }

    private Measured measure(JobBeam beam, JobOptions job, Execution execution) {
        session.warnOfDoubts(beam.description());
        Inspection inspection = session.inspector().inspect(beam.particles(), execution);
        Measurement measurement = inspection.measurement();
        Json json = json(beam, measurement);
        List<Table> details = new ArrayList<>();
        measurement.spectrum().flatMap(SpectrumTable::of).ifPresent(details::add);
        job.get(JobOption.SLICES).map(inspection::slices).ifPresent(slices -> {
            json.put("slices_along", slices.get(0).along().symbol()).put("slices", Json.slices(slices));
            details.add(SliceTable.of(slices));
        });
        job.get(JobOption.BUNCHING)
                .map(ends -> inspection.bunching(ends.get(0), ends.get(1)))
                .ifPresent(spectrum -> {
                    json.put("bunching", Json.bunching(spectrum));
                    details.add(BunchingTable.of(spectrum));
                });
        List<String> remarks = Sentences.ofSteps(beam);
        report.add(session, page -> page.addBeam(beam.description().path(), remarks, () -> inspection));
        return new Measured(
                title(beam),
                remarks,
                Tables.columns(List.of("value"), List.of(measurement.statistics())),
                Sentences.ofPlasma(measurement),
                details,
                json);
    }

    private void print(Measured one) {
        session.say(one.title);
        session.saySteps(one.steps);
        one.statistics.print(session.out);
        one.remark.ifPresent(remark -> session.say("  " + remark));
        one.details.forEach(table -> {
            session.say("");
            table.print(session.out);
        });
    }

    private static String title(JobBeam selected) {
        BeamDescription beam = selected.description();
        String iteration =
                beam.iteration().isPresent() ? ", iteration " + beam.iteration().getAsLong() : "";
        return beam.path() + " (" + selected.format() + ", "
                + beam.species().map(Species::name).orElse("unknown particle") + iteration + ")";
    }

    private static Json json(JobBeam beam, Measurement measurement) {
        List<Statistic> statistics = measurement.statistics();
        return Json.beam(beam.description())
                .put("format", beam.format())
                .put("cuts", Json.cuts(beam.cuts()))
                .put("edits", Json.edits(beam.edits()))
                .put("statistics", Json.values(statistics))
                .put("standard_errors", Json.each(statistics, Statistic::uncertainty))
                .put(
                        "spectrum",
                        measurement
                                .spectrum()
                                .map(all -> Json.bins(all.coarsened(JSON_BINS)))
                                .orElse(List.of()));
    }
}
