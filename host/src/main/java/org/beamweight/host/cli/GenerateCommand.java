package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.Count;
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
        if (out.equals(JobService.STANDARD_STREAM)) {
            session.reserveStandardOutput();
        }
        JobOptions named = JobOptions.defaults().with("to", to);
        String format = session.jobs().outputFormat(out, named, "openpmd").name();
        JobSummary summary = session.jobs()
                .write(
                        new PaperBeam(rows, seed),
                        out,
                        named.with("to", format),
                        new TreeMap<>(Map.of("method", "generate paper", "seed", Long.toString(seed))),
                        shown.listener(session));
        shown.show(
                session,
                () -> session.json().put("output", out).put("format", format).put("deck", summary.deck()),
                () -> {
                    session.say(String.format(Locale.ROOT, "wrote %,d particles to %s (%s)", rows, out, format));
                    session.sayDeck(summary.deck());
                });
    }
}
