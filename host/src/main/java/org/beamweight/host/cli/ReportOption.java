package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.job.JobService;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Report;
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

    private final List<String> notes = new ArrayList<>();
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
    void add(Session session, Consumer<Report> section) {
        if (file != null) {
            if (page == null) {
                page = session.inspector().report(session.commandLine());
            }
            section.accept(page);
        }
    }

    /** Adds two beams side by side. What it takes to compare them is told on the page alone. */
    void addBeams(
            Session session,
            Execution execution,
            String title,
            List<String> remarks,
            List<ParticleSource> beams,
            String firstName,
            String secondName) {
        Supplier<Comparison> both = () -> session.inspector()
                .compare(beams.get(0), beams.get(1), note -> notes.add(title + ", " + note), execution);
        add(session, report -> report.addComparison(title, remarks, both, firstName, secondName));
    }

    void write(Session session) {
        if (file != null && page != null) {
            page.write(
                    file,
                    Stream.concat(notes.stream(), session.warnings().stream()).toList());
        }
    }
}
