package org.beamweight.host.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.host.Services;

/** Picks among the registered formats: by content for input, and by name or extension for output. */
public record Formats(List<ParticleFormat> all) {
    private static final int HEAD_BYTES = 1 << 16;

    /** Of the formats that share an extension, the one for a beam from outside them. */
    private static final String PREFERRED = "beamphysics";

    public Formats(Services services) {
        this(services.all(ParticleFormat.class));
    }

    public ParticleFormat named(String name) {
        return all.stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidOptionException("unknown format '" + name + "'; the formats are " + names()));
    }

    public ParticleFormat recognise(Path file) {
        refuseAdios(file);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BeamweightException(file + " is not a regular file");
        }
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
        return all.stream()
                .filter(format -> format.recognises(head))
                .findFirst()
                .orElseThrow(() -> new BeamweightException(file
                        + (head.length == 0
                                ? " is empty"
                                : " is truncated, or in none of the formats that can be read: " + names()
                                        + ". A CSV file needs a header of names with units, such as x [mm]")));
    }

    /** The format that a file's extension selects; the input's own where that fits or the extension says nothing. */
    public ParticleFormat forOutput(Path file, String inputFormat) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.bp[45]?")) {
            throw new InvalidOptionException("ADIOS2 cannot be written; write .h5, and convert that with openpmd-pipe");
        }
        List<ParticleFormat> fitting = all.stream()
                .filter(format -> format.extensions().stream().anyMatch(e -> name.endsWith("." + e)))
                .toList();
        if (fitting.isEmpty() && inputFormat.isEmpty()) {
            throw new InvalidOptionException("the name " + file + " selects no format; name one of " + names());
        }
        return Stream.of(inputFormat, PREFERRED)
                .flatMap(wanted ->
                        fitting.stream().filter(format -> format.name().equals(wanted)))
                .findFirst()
                .orElseGet(() -> fitting.isEmpty() ? named(inputFormat) : fitting.get(0));
    }

    private String names() {
        return all.stream().map(ParticleFormat::name).sorted().collect(Collectors.joining(", "));
    }

    private static void refuseAdios(Path file) {
        if (Files.exists(file.resolve("md.idx"))
                || Files.exists(file) && file.toString().matches(".*\\.bp[345]?")) {
            throw new BeamweightException(
                    file
                            + " is ADIOS2, which is not supported; convert it with: openpmd-pipe --infile IN.bp --outfile OUT.h5");
        }
    }
}
