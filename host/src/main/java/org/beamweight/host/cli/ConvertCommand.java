package org.beamweight.host.cli;

import java.util.List;
import java.util.Map;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Brief;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Output;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code beamweight convert}. */
@Command(
        name = "convert",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write a beam in another format, with no resampling.",
        footerHeading = "%nExamples:%n",
        footer = {"  beamweight convert linac.sdds linac.h5", "  beamweight convert rfq.dst rfq.csv --charge 28pC"})
final class ConvertCommand implements Runnable {
    private final Session session;

    @Mixin
    Transfer transfer;

    @Mixin
    ResultOptions shown;

    private record Done(Beam beam, List<Statistic> brief) {}

    ConvertCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (Input input = transfer.input.open(session, transfer.in)) {
            Output output = transfer.output(session, input);
            List<Done> done = input.map(
                    beam -> {
                        Beam prepared = transfer.prepare(session, beam, output, Transfer.notes(session, input, beam));
                        BeamMoments moments = prepared.attempt(source ->
                                session.services().one(BeamAnalyser.class).moments(source, shown.progress(session)));
                        return new Done(prepared, Brief.of(prepared.description(), moments));
                    },
                    session::warn);
            output.write(
                    done.stream().map(one -> one.beam.source()).toList(), Map.of("method", "convert"), session::warn);
            input.noteLeftOut(session::warn);
            shown.show(
                    session,
                    () -> transfer.json(session, output)
                            .put(
                                    "beams",
                                    done.stream()
                                            .map(one -> Json.beam(one.beam.description())
                                                    .put("after", Json.values(one.brief)))
                                            .toList()),
                    () -> {
                        for (Done one : done) {
                            session.say(one.beam.description().path());
                            Tables.columns(List.of("written"), List.of(one.brief))
                                    .print(session.out);
                        }
                        session.say(
                                "wrote " + transfer.out + " (" + output.format().name() + ")");
                    });
        }
    }
}
