package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.Count;
import org.beamweight.host.job.Formats;
import org.beamweight.host.job.Output;
import org.beamweight.host.job.PaperBeam;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code beamweight generate}. */
@Command(
        name = "generate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write the paper's test beam: uniform within 4 sigma, with Gaussian weights.",
        footerHeading = "%nExample:%n",
        footer = "  beamweight generate paper test.h5 -n 1M")
final class GenerateCommand implements Runnable {
    private final Session session;

    @Parameters(index = "0", paramLabel = "paper", description = "The kind of beam.")
    String kind;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
    Path out;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "COUNT",
            description = "Default: 1M, as in the paper.")
    String count = "1M";

    @Option(names = "--seed", paramLabel = "SEED", description = "Default: 0.")
    long seed;

    @Option(names = "--to", paramLabel = "FORMAT", description = "Default: by OUT's extension, else openpmd.")
    String to = "";

    @Mixin
    ResultOptions shown;

    GenerateCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        if (!kind.equals("paper")) {
            throw new InvalidOptionException("unknown beam '" + kind + "'; the one kind is paper");
        }
        int rows = Count.parse(count)
                .fixed()
                .orElseThrow(() -> new InvalidOptionException("the count must be a number, not " + count));
        Formats formats = new Formats(session.services());
        Output output = new Output(
                session.services(), out, to.isEmpty() ? formats.forOutput(out, "openpmd") : formats.named(to));
        Output.checkTarget(out, List.of());
        ParticleSource beam = output.prepare(new PaperBeam(rows, seed), session::warn);
        output.write(
                List.of(beam),
                new TreeMap<>(Map.of("method", "generate paper", "seed", Long.toString(seed))),
                session::warn);
        shown.show(
                session,
                () -> session.json()
                        .put("output", out)
                        .put("format", output.format().name()),
                () -> session.say(String.format(
                        Locale.ROOT,
                        "wrote %,d particles to %s (%s)",
                        rows,
                        out,
                        output.format().name())));
    }
}
