package org.beamweight.host.cli;

import java.nio.file.Path;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.host.text.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that {@code reweight} and {@code convert} share: from which file to which, and in what format. */
final class TransferArguments {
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

    @Mixin
    InputOptions input;

    private final Flags flags = new Flags();
    private final Session session;

    TransferArguments(Session session) {
        this.session = session;
    }

    /** The formats are those of the installed bundles, which are asked only when the help is shown. */
    @Spec
    void declare(CommandSpec command) {
        for (Option<?> option : JobOption.in(Option.Scope.OUTPUT)) {
            OptionSpec.Builder flag = Flags.builder(option).order(30);
            if (option == JobOption.TO) {
                flag.description(option.plainHelp() + " The formats are ${COMPLETION-CANDIDATES}.")
                        .completionCandidates(() -> session.formatNames().iterator());
            }
            flags.addTo(command, option, flag);
        }
    }

    JobOptions options() {
        if (out.equals(JobService.STANDARD_STREAM)) {
            session.reserveStandardOutput();
        }
        return flags.applyTo(input.options(), JobOptions::with);
    }

    Json json(JobSummary summary) {
        return session.json()
                .put("input", in)
                .put("output", out)
                .put("format", summary.format())
                .put("files", summary.files())
                .put("deck", summary.deck());
    }

    void print(JobSummary summary) {
        session.say("wrote " + (out.equals(JobService.STANDARD_STREAM) ? "standard output" : out) + " ("
                + summary.format() + ")");
        session.sayDeck(summary.deck());
    }
}
