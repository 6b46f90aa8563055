package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;

/** A file or a series to write, in one format. */
final class Output {
    /** The formats whose code opens a compressed file itself. */
    private static final Set<String> READ_WRAPPED = Set.of("elegant", "mcpl");

    final ParticleFormat format;

    private final Series series;
    private final Set<Object> inputs = new HashSet<>();
    private final WriteOptions options;
    private final List<Path> written = new ArrayList<>();
    private final Set<List<String>> decks = new LinkedHashSet<>();

    Output(Path path, ParticleFormat format, List<Path> inputFiles, WriteOptions options) {
        this.format = format;
        series = new Series(path);
        this.options = series.isPattern() ? options.withSeriesPattern(series.name()) : options;
        inputFiles.stream()
                .filter(file -> !file.equals(JobService.STANDARD_STREAM))
                .forEach(file -> inputs.add(AtomicOutput.identity(file)));
    }

    /** Refuses a name that promises what cannot be written. */
    static void checkName(Path path) {
        String extension = Formats.extension(String.valueOf(path.getFileName()));
        if (extension.matches("bp[345]?")) {
            throw new InvalidOptionException("ADIOS2 is read but not written; name the output .h5, which keeps the"
                    + " source's dialect and paths, and which every openPMD reader takes");
        }
        if (extension.matches("bz2|zst|lz4|zip|7z|tgz|tar")) {
            throw new InvalidOptionException("." + extension + " cannot be written; of the wrappers, .gz and .xz can");
        }
    }

    /** Refuses a name that does not go with the format. */
    static void checkName(Path path, ParticleFormat format) {
        if (format.traits().contains(Layout.Trait.READ_ONLY)) {
            throw new InvalidOptionException(
                            "the format " + format.name() + " is only read; give the output another extension, or --to")
                    .about(JobOption.TO);
        }
        if (Wrapper.inNameOf(path).isPresent() && !format.traits().contains(Layout.Trait.STREAMED)) {
            throw new InvalidOptionException(
                    format.name()
                            + " is not read as a stream, so no code could open it once it is compressed; leave .gz or .xz off the name");
        }
        if (path.equals(JobService.STANDARD_STREAM) && !format.traits().contains(Layout.Trait.TABLE)) {
            throw new InvalidOptionException(
                    "- is standard output, which takes only a table; give " + format.name() + " a file name");
        }
    }

    boolean isSeries() {
        return series.isPattern();
    }

    Path fileFor(long iteration) {
        return series.isPattern() ? series.file(iteration) : series.pattern();
    }

    /** Fails early, before any long work, if a file cannot be written or is one of the inputs. */
    void check(Path file) {
        if (file.equals(JobService.STANDARD_STREAM)) {
            return;
        }
        AtomicOutput.check(file);
        if (inputs.contains(AtomicOutput.identity(file))) {
            throw new BeamweightException(file + " is also an input or another output; choose another name");
        }
        if (inputs.contains(AtomicOutput.identity(AtomicOutput.folderOf(file)))) {
            throw new BeamweightException(file + " is inside the input; choose another folder");
        }
    }

    /** Checks that these beams can share a file. */
    void checkRoom(List<FiledBeam> beams) {
        List<FiledBeam> full =
                beams.stream().filter(beam -> beam.description().count() > 0).toList();
        boolean allNative = full.stream().allMatch(beam -> format.isNative(beam.description()));
        if (full.size() > 1 && !allNative && !format.traits().contains(Layout.Trait.HOLDS_MANY_BEAMS)) {
            throw new BeamweightException(format.name() + " holds one beam; " + Selection.howToPick(full));
        }
    }

    /** Writes beams that are in the format's coordinates. */
    void write(Path file, List<ParticleSource> beams) {
        List<String> deck = new ArrayList<>();
        Optional<Wrapper> wrapper = Wrapper.inNameOf(file);
        if (file.equals(JobService.STANDARD_STREAM)) {
            try (Scratch table = Scratch.temporary("table.csv")) {
                format.write(table.file, beams, options);
                print(table.file);
            }
        } else if (wrapper.isPresent()) {
            writeWrapped(file, wrapper.get(), beams, deck);
        } else {
            format.write(file, beams, options.withDeck(deck::add));
        }
        written.add(file);
        decks.add(deck);
    }

    JobSummary summary() {
        return new JobSummary(
                format.name(), written, decks.stream().flatMap(List::stream).toList());
    }

    /** The plain file has the name that the code will open, so that the deck's lines hold. */
    private void writeWrapped(Path file, Wrapper wrapper, List<ParticleSource> beams, List<String> deck) {
        boolean readAsItIs = READ_WRAPPED.contains(format.name());
        Path opened = readAsItIs ? file : file.resolveSibling(Wrapper.innerName(file));
        try (Scratch plain = new Scratch(AtomicOutput.folderOf(file), String.valueOf(opened.getFileName()))) {
            UnaryOperator<String> renamed = text -> text.replace(plain.file.toString(), opened.toString());
            format.write(
                    plain.file,
                    beams,
                    options.withDeck(line -> deck.add(renamed.apply(line)))
                            .withNotes(note -> options.notes().accept(renamed.apply(note))));
            wrapper.pack(plain.file, file, options.execution());
        }
        if (!readAsItIs && !deck.isEmpty()) {
            options.notes().accept("unpack " + series.pattern() + " before the code reads it");
        }
    }

    private static void print(Path table) {
        try {
            Files.copy(table, System.out);
        } catch (IOException e) {
            throw BeamweightException.cannot("print", table, e);
        }
        if (System.out.checkError()) {
            throw new BeamweightException("cannot write the whole table to standard output");
        }
    }
}
