package org.beamweight.adios2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.openpmd.OpenPmdFile;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;

/** The folders that openPMD-api wrote; see make_bp_fixtures.py. */
final class Fixtures {
    static final Path FOLDER = Path.of("src/test/resources");
    static final int ROWS = 300;

    private Fixtures() {}

    static double[] counting(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().toArray();
    }

    /** Every beam of a folder, by its iteration and name. */
    static Map<String, ArraySource> read(Path folder, Consumer<String> warnings) {
        Map<String, ArraySource> beams = new TreeMap<>();
        try (ParticleFile file = OpenPmdFile.open(new BpStore(folder, warnings), ReadOptions.defaults())) {
            for (ParticleSource beam : file.beams()) {
                beams.put(
                        beam.description().iteration().orElse(-1) + "/"
                                + beam.description().name(),
                        ArraySource.copyOf(beam));
            }
        }
        return beams;
    }

    static Map<String, ArraySource> read(Path folder) {
        return read(folder, warning -> {});
    }

    static Node node(Store store, String path) {
        Node node = store.root();
        for (String name : path.split("/")) {
            node = node.child(name).orElseThrow();
        }
        return node;
    }

    static Path copy(String name, Path into) throws IOException {
        Path copy = Files.createDirectory(into.resolve(name));
        try (Stream<Path> files = Files.list(FOLDER.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return copy;
    }

    static void edit(Path file, UnaryOperator<byte[]> change) throws IOException {
        Files.write(file, change.apply(Files.readAllBytes(file)));
    }

    static void set(Path file, int position, int value) throws IOException {
        edit(file, bytes -> {
            bytes[position] = (byte) value;
            return bytes;
        });
    }

    static void shorten(Path file, int lostBytes) throws IOException {
        edit(file, bytes -> Arrays.copyOf(bytes, bytes.length - lostBytes));
    }
}
