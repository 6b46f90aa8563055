package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import org.beamweight.host.job.Output;
import org.beamweight.host.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for an HTML report. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 42,
            description = "Also write a self-contained page of plots.")
    @Nullable
    Path file;

    void check(Collection<Path> otherFiles) {
        if (file != null) {
            Output.checkTarget(file, otherFiles);
        }
    }

    /** Writes the page, if one was asked for; {@code fill} adds its sections. */
    void write(Session session, Consumer<Report> fill) {
        if (file != null) {
            Report report = new Report(session.services(), session.commandLine(), session.progress);
            fill.accept(report);
            report.write(file, session.warnings());
        }
    }
}
