package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Species;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Input;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code beamweight inspect}. */
@Command(
        name = "inspect",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show the beams in a file: counts, charge, energy, sizes, emittances and Twiss parameters.",
        footerHeading = "%nExamples:%n",
        footer = {"  beamweight inspect plasma.h5", "  beamweight inspect data%%T.h5 --iteration last --json"})
final class InspectCommand implements Runnable {
    private final Session session;

    @Parameters(paramLabel = "FILE", description = "A particle file, or a series such as data%%T.h5.")
    Path file;

    @Mixin
    InputOptions options;

    @Mixin
    ResultOptions shown;

    private record Measured(BeamDescription beam, String format, List<Statistic> statistics) {}

    InspectCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (Input input = options.open(session, file)) {
            List<Measured> all = input.map(
                    beam -> {
                        Beam complete = options.complete(session, beam, session::warn);
                        complete.description().assumptions().forEach(session::warn);
                        return new Measured(
                                complete.description(),
                                beam.format(),
                                complete.attempt(source -> session.services()
                                        .one(BeamAnalyser.class)
                                        .statistics(source, shown.progress(session))));
                    },
                    session::warn);
            shown.show(
                    session,
                    () -> session.json()
                            .put("input", file)
                            .put("beams", all.stream().map(InspectCommand::json).toList()),
                    () -> all.forEach(this::print));
        }
    }

    private void print(Measured one) {
        String iteration = one.beam.iteration().isPresent()
                ? ", iteration " + one.beam.iteration().getAsLong()
                : "";
        session.say(one.beam.path() + " (" + one.format + ", "
                + one.beam.species().map(Species::name).orElse("unknown particle") + iteration + ")");
        Tables.columns(List.of("value"), List.of(one.statistics)).print(session.out);
    }

    private static Json json(Measured one) {
        return Json.beam(one.beam)
                .put("format", one.format)
                .put("statistics", Json.values(one.statistics))
                .put("standard_errors", Json.each(one.statistics, Statistic::uncertainty));
    }
}
