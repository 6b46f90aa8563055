package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.job.JobService;
import org.beamweight.host.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for an HTML report, and the page as it grows. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 42,
            description = "Also write a self-contained page of plots.")
    @Nullable
    Path file;

    private @Nullable Report page;

    /** Fails if the page cannot be written, or would land on or in one of these, by whatever link. */
    void check(Collection<Path> beamFiles) {
        if (file == null) {
            return;
        }
        if (file.equals(JobService.STANDARD_STREAM)) {
            throw new InvalidOptionException(
                    "- is standard output, which takes only a table; give the report a file name");
        }
        AtomicOutput.check(file);
        Object own = AtomicOutput.identity(file);
        Object folder = AtomicOutput.identity(AtomicOutput.folderOf(file));
        for (Path other : beamFiles) {
            Object theirs = AtomicOutput.identity(other);
            if (theirs.equals(own) || theirs.equals(folder)) {
                throw new BeamweightException("the report " + file + " would overwrite " + other
                        + ", which is also an input or another output; choose another name");
            }
        }
    }

    /** Adds to the page, if one was asked for. */
    void add(Session session, Execution execution, Consumer<Report> section) {
        if (file != null) {
            if (page == null) {
                page = new Report(session.services(), session.commandLine(), execution);
            }
            section.accept(page);
        }
    }

    void write(Session session) {
        if (file != null && page != null) {
            page.write(file, session.warnings());
        }
    }
}
