package org.beamweight.host.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.host.Services;

/** A file or series to write, in one format. */
public record Output(Services services, Path path, ParticleFormat format) {
    /** Fails early, before any long work, if {@code path} cannot be written or is one of the inputs. */
    public static void checkTarget(Path path, Collection<Path> inputs) {
        Path folder = path.toAbsolutePath().resolveSibling("");
        if (Files.isDirectory(path)) {
            throw new BeamweightException("cannot write " + path + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new BeamweightException("cannot write " + path + ": there is no folder " + folder);
        }
        if (!Files.isWritable(folder)) {
            throw new BeamweightException("cannot write " + path + ": permission denied in its folder");
        }
        for (Path input : inputs) {
            if (isSame(path, input)) {
                throw new BeamweightException(path + " is also an input or another output; choose another name");
            }
        }
    }

    /** Whether two paths are one file, through links too. Neither need exist. */
    public static boolean isSame(Path a, Path b) {
        try {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize())
                    || Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
        } catch (IOException e) {
            throw BeamweightException.cannot("examine", a, e);
        }
    }

    public boolean needsEqualWeights() {
        return format.traits().contains(Layout.Trait.EQUAL_WEIGHTS);
    }

    /** Checks that the input's beams have a place here. */
    public void check(Input input) {
        Map<Path, List<ParticleSource>> files = byFile(input.beams().stream()
                .map(Beam::source)
                .filter(beam -> beam.description().count() > 0)
                .toList());
        files.forEach((file, beams) -> {
            checkTarget(file, input.files());
            boolean allNative = beams.stream().allMatch(beam -> format.isNative(beam.description()));
            if (beams.size() > 1 && !allNative && !format.traits().contains(Layout.Trait.HOLDS_MANY_BEAMS)) {
                throw new BeamweightException(
                        format.name() + " holds one beam; pick it with --species and --iteration from "
                                + Selection.list(beams.stream()
                                        .map(beam -> beam.description().path())
                                        .toList()));
            }
        });
    }

    /** The beam in this format's coordinates. */
    public ParticleSource prepare(ParticleSource beam, Consumer<String> notes) {
        return format.isNative(beam.description())
                ? beam
                : services.one(BeamConverter.class).convert(beam, format, notes);
    }

    /** Writes prepared beams. */
    public void write(List<ParticleSource> beams, Map<String, String> provenance, Consumer<String> notes) {
        Map<String, String> stamped = new LinkedHashMap<>(Map.of("version", Services.version()));
        stamped.putAll(provenance);
        WriteOptions options = WriteOptions.defaults().withProvenance(stamped).withNotes(notes);
        Series series = new Series(path);
        byFile(beams)
                .forEach((file, some) -> format.write(
                        file, some, series.isPattern() ? options.withSeriesPattern(series.name()) : options));
    }

    private Map<Path, List<ParticleSource>> byFile(List<ParticleSource> beams) {
        Series series = new Series(path);
        Map<Path, List<ParticleSource>> files = new LinkedHashMap<>();
        for (ParticleSource beam : beams) {
            files.computeIfAbsent(
                            series.isPattern()
                                    ? series.file(beam.description().iteration().orElse(0))
                                    : path,
                            file -> new ArrayList<>())
                    .add(beam);
        }
        return files;
    }
}
