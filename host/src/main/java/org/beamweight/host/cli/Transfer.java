package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Formats;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Output;
import org.beamweight.host.text.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code reweight} and {@code convert} share: from which file to which, and in what format. */
final class Transfer {
    @Parameters(
            index = "0",
            paramLabel = "IN",
            description = "A particle file, recognised by its content, or a series such as data%%T.h5.")
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write. It appears whole or not at all.")
    Path out;

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            order = 30,
            description =
                    "openpmd, beamphysics, bmad, impactx, tracewin, elegant, astra or csv. Default: by OUT's extension, else as IN.")
    String to = "";

    @Mixin
    InputOptions input;

    Output output(Session session, Input source) {
        Formats formats = new Formats(session.services());
        String inputFormat =
                source.beams().stream().map(Beam::format).findFirst().orElse("");
        Output output = new Output(
                session.services(), out, to.isEmpty() ? formats.forOutput(out, inputFormat) : formats.named(to));
        output.check(source);
        return output;
    }

    /** The beam with the stated facts, in the output's coordinates. */
    Beam prepare(Session session, Beam beam, Output output, Consumer<String> notes) {
        Beam complete = input.complete(session, beam, notes);
        return complete.with(complete.attempt(source -> output.prepare(source, notes)));
    }

    /** Warnings about one beam, which name it if there are several. */
    static Consumer<String> notes(Session session, Input source, Beam beam) {
        return note ->
                session.warn(source.beams().size() > 1 ? beam.description().path() + ": " + note : note);
    }

    Json json(Session session, Output output) {
        return session.json()
                .put("input", in)
                .put("output", out)
                .put("format", output.format().name());
    }
}
