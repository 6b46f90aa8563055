package org.beamweight.host.cli;

import java.util.function.Supplier;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.host.text.Json;
import picocli.CommandLine.Option;

/** The options that choose how a result is shown. */
final class ResultOptions {
    @Option(names = "--json", order = 40, description = "Print the result as JSON, in SI units.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            order = 41,
            description = "Print no table and no progress. Warnings still show.")
    boolean quiet;

    Progress progress(Session session) {
        if (quiet) {
            session.progress.disable();
        }
        return session.progress;
    }

    Execution execution(Session session, JobOptions options) {
        return new Execution(options.threads(), progress(session));
    }

    JobListener listener(Session session) {
        return JobListener.of(session::warn, progress(session));
    }

    /** Prints the one that was asked for. */
    void show(Session session, Supplier<Json> asJson, Runnable asText) {
        session.progress.clear();
        if (json) {
            asJson.get().print(session.out);
        } else if (!quiet) {
            asText.run();
        }
    }
}
