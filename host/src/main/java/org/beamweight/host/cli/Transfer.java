package org.beamweight.host.cli;

import java.nio.file.Path;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.host.text.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code reweight} and {@code convert} share: from which file to which, and in what format. */
final class Transfer {
    @Parameters(
            index = "0",
            paramLabel = "IN",
            description =
                    "A particle file, recognised by its content, a series such as data%%T.h5 or its folder, or - for a table on standard input.")
    Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write. It appears whole or not at all. - prints a table.")
    Path out;

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            order = 30,
            description =
                    "openpmd, beamphysics, bmad, bmad-text, impactx, tracewin, elegant, astra, genesis, impact-t, impact-z, ocelot, gpt, opal or csv. Default: by OUT's extension, else as IN.")
    String to = "";

    @Mixin
    InputOptions input;

    JobOptions options(Session session) {
        if (out.equals(JobService.STANDARD_STREAM)) {
            session.reserveStandardOutput();
        }
        return input.options().with("to", to);
    }

    Json json(Session session, JobSummary summary) {
        return session.json()
                .put("input", in)
                .put("output", out)
                .put("format", summary.format())
                .put("files", summary.files())
                .put("deck", summary.deck());
    }

    void print(Session session, JobSummary summary) {
        session.say("wrote " + (out.equals(JobService.STANDARD_STREAM) ? "standard output" : out) + " ("
                + summary.format() + ")");
        session.sayDeck(summary.deck());
    }
}
