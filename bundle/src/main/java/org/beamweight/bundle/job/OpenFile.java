package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;

/** One input file, unpacked if need be, recognised and opened. */
public final class OpenFile implements AutoCloseable {
    private final List<Scratch> copies = new ArrayList<>();
    private final ParticleFile opened;

    public OpenFile(Path path, Formats formats, JobOptions options, Consumer<String> notes, Execution execution) {
        boolean succeeded = false;
        try {
            boolean piped = path.equals(JobService.STANDARD_STREAM);
            Path shown = piped ? Path.of("standard input") : path;
            Optional<ParticleFormat> named = options.text("from").map(formats::named);
            boolean columns = options.text("columns").isPresent();
            Path file = piped ? standardInput() : path;
            Optional<Wrapper> wrapper = Wrapper.around(Formats.head(file));
            if (wrapper.isPresent()) {
                Path unpacked = copy(Wrapper.innerName(file));
                Consumer<byte[]> checkStart = head -> {
                    if (named.isEmpty() && formats.certainty(unpacked, head) == Recognition.Certainty.NO) {
                        formats.recognise(unpacked, shown, head, columns);
                    }
                };
                wrapper.get().unpack(file, shown, unpacked, checkStart, execution);
                file = unpacked;
            }
            ParticleFormat format =
                    named.isPresent() ? named.get() : formats.recognise(file, shown, Formats.head(file), columns);
            formats.used().accept(format);
            if (columns && !format.traits().contains(Layout.Trait.TABLE)) {
                notes.accept("--columns is ignored, because " + shown + " is " + format.name()
                        + "; --from csv reads it as a table");
            }
            opened = open(
                    format, file, shown, options.readOptions().withNotes(notes).withExecution(execution));
            succeeded = true;
        } finally {
            if (!succeeded) {
                copies.forEach(Scratch::close);
            }
        }
    }

    public List<ParticleSource> beams() {
        return opened.beams();
    }

    List<String> leftOut() {
        return opened.leftOut();
    }

    @Override
    public void close() {
        try {
            opened.close();
        } finally {
            copies.forEach(Scratch::close);
        }
    }

    private static ParticleFile open(ParticleFormat format, Path file, Path shown, ReadOptions options) {
        try {
            return format.open(file, options);
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            throw new BeamweightException(shown + ": " + e.getMessage(), e);
        }
    }

    private Path standardInput() {
        Path file = copy("table");
        try {
            Files.copy(System.in, file);
        } catch (IOException e) {
            throw BeamweightException.cannot("keep standard input in", file, e);
        }
        return file;
    }

    private Path copy(String name) {
        Scratch scratch = Scratch.temporary(name);
        copies.add(scratch);
        return scratch.file;
    }
}
