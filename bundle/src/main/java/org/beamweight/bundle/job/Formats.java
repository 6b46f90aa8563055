package org.beamweight.bundle.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.job.JobService;

/**
 * Picks among the registered formats: by content for input, and by name or extension for output.
 *
 * @param used told of each format that a job reads or writes with
 */
public record Formats(List<ParticleFormat> all, Consumer<ParticleFormat> used) {
    static final int HEAD_BYTES = 1 << 16;

    /** Of the formats that share an extension, the ones for a beam from outside them. */
    private static final List<String> PREFERRED = List.of("beamphysics", "csv");

    /** These say that a file is text, but not whose. */
    private static final List<String> TEXT_EXTENSIONS = List.of("txt", "dat");

    public Formats(List<ParticleFormat> all) {
        this(all, format -> {});
    }

    /** The format of this name, or the one format with this extension, as in {@code sdds}. */
    public ParticleFormat named(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        List<ParticleFormat> byExtension = withExtension(key);
        return all.stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> byExtension.size() == 1 ? Optional.of(byExtension.get(0)) : Optional.empty())
                .orElseThrow(() ->
                        new InvalidOptionException("unknown format '" + name + "'; the formats are " + names(all)));
    }

    /** The first bytes of a file. A folder has none. */
    static byte[] head(Path file) {
        if (Files.isDirectory(file)) {
            return new byte[0];
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BeamweightException(file + " is not a regular file; a table can be piped in as -");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
    }

    /** How sure the surest format is of a file. */
    Recognition.Certainty certainty(Path file, byte[] head) {
        return verdicts(file, head).lastKey();
    }

    /**
     * The format that reads a file.
     *
     * @param shown the user's name for it
     * @param columnsGiven whether the user has named its columns, which makes a file of doubtful format a table
     */
    ParticleFormat recognise(Path file, Path shown, byte[] head, boolean columnsGiven) {
        NavigableMap<Recognition.Certainty, List<ParticleFormat>> verdicts = verdicts(file, head);
        List<ParticleFormat> best = verdicts.lastEntry().getValue();
        Optional<ParticleFormat> table =
                all.stream().filter(format -> format.name().equals("csv")).findFirst();
        boolean text = head.length > 0 && Wrapper.name(head).isEmpty();
        if (columnsGiven
                && table.isPresent()
                && text
                && verdicts.lastKey().compareTo(Recognition.Certainty.CONTAINER) < 0) {
            return table.get();
        }
        String reasons = verdicts.getOrDefault(Recognition.Certainty.NEARLY, List.of()).stream()
                .filter(format -> text || !format.traits().contains(Layout.Trait.TABLE))
                .map(format -> format.recognise(file, head).reason())
                .distinct()
                .collect(Collectors.joining("; or it "));
        return switch (verdicts.lastKey()) {
            case YES, CONTAINER -> best.get(0);
            case POSSIBLY ->
                throw new BeamweightException(shown + " does not say what it is; if it is "
                                + names(best).replace(", ", " or ") + ", name that with --from"
                                + (reasons.isEmpty() ? "" : "; otherwise it " + reasons))
                        .about(JobOption.FROM);
            case NEARLY, NO ->
                throw new BeamweightException(shown + " " + (reasons.isEmpty() ? unreadable(head) : reasons));
        };
    }

    /** The format that a file's extension selects; the input's own where that fits or the extension says nothing. */
    ParticleFormat forOutput(Path file, String inputFormat, Consumer<String> notes) {
        String extension = extension(Wrapper.innerName(file));
        Optional<ParticleFormat> own = all.stream()
                .filter(format ->
                        format.name().equals(inputFormat) && !format.traits().contains(Layout.Trait.READ_ONLY))
                .findFirst();
        // A .dat file may hold anything, and a .txt file any format that can be text.
        boolean asTable = file.equals(JobService.STANDARD_STREAM)
                || extension.equals("txt")
                        && own.filter(format -> format.traits().contains(Layout.Trait.STREAMED))
                                .isEmpty();
        List<ParticleFormat> fitting = withExtension(asTable ? "csv" : extension);
        if (own.isPresent() && fitting.contains(own.get())) {
            return own.get();
        }
        ParticleFormat chosen = fitting.stream()
                .filter(format -> PREFERRED.contains(format.name()))
                .findFirst()
                .or(() -> fitting.stream().findFirst())
                .or(() -> own)
                .orElseThrow(() -> new InvalidOptionException(
                                "the name " + file + " selects no format; name one of " + names(all) + " with --to")
                        .about(JobOption.TO));
        boolean isTable = chosen.traits().contains(Layout.Trait.TABLE);
        if (TEXT_EXTENSIONS.contains(extension) && !(isTable && own.equals(Optional.of(chosen)))) {
            notes.accept(file + " is written as " + (isTable ? "a table" : chosen.name())
                    + ", since its name does not say which code it is for; --to chooses the format");
        }
        return chosen;
    }

    static String extension(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    private NavigableMap<Recognition.Certainty, List<ParticleFormat>> verdicts(Path file, byte[] head) {
        NavigableMap<Recognition.Certainty, List<ParticleFormat>> verdicts = new TreeMap<>();
        verdicts.put(Recognition.Certainty.NO, new ArrayList<>());
        for (ParticleFormat format : all) {
            verdicts.computeIfAbsent(format.recognise(file, head).certainty(), none -> new ArrayList<>())
                    .add(format);
        }
        return verdicts;
    }

    private String unreadable(byte[] head) {
        if (head.length == 0) {
            return "is empty";
        }
        return Wrapper.name(head)
                .map(wrapper ->
                        "is wrapped in " + wrapper + "; unpack it first. Only one layer of gzip or xz is read directly")
                .orElse("is in none of the formats that can be read: " + names(all)
                        + ". If it is one of them and damaged, --from names it and shows the fault");
    }

    private List<ParticleFormat> withExtension(String extension) {
        return all.stream()
                .filter(format -> format.extensions().contains(extension))
                .toList();
    }

    private static String names(List<ParticleFormat> formats) {
        return formats.stream().map(ParticleFormat::name).sorted().distinct().collect(Collectors.joining(", "));
    }
}
