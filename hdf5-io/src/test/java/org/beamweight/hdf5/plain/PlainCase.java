package org.beamweight.hdf5.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.hdf5.h5.H5Writer;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;
import org.junit.jupiter.api.io.TempDir;

/** Builds small HDF5 files from a map, and reads them with one format. */
abstract class PlainCase {
    private static final double[] ODD_VALUES = {0, -1, 1e300, 1e-300, Double.NaN, Double.POSITIVE_INFINITY};

    /** Datasets by their path, and attributes as {@code group@name}. */
    final Map<String, double[]> content = new TreeMap<>();

    /** Attributes of text, as {@code group@name}. */
    final Map<String, String> texts = new TreeMap<>();

    final List<String> notes = new ArrayList<>();
    final ParticleFormat format;

    @TempDir
    Path folder;

    PlainCase(ParticleFormat format) {
        this.format = format;
    }

    /** In SI units, over a scale. */
    static double[] values(ArraySource beam, Variable variable, double scale) {
        double[][] coordinates = new double[beam.description().coordinates().size()][];
        Arrays.setAll(coordinates, beam::coordinate);
        return DoubleStream.of(new Kinematics(beam.description())
                        .of(coordinates, beam.weights().length)
                        .get(variable))
                .map(value -> value / scale)
                .toArray();
    }

    static double[] picocoulombs(ArraySource beam) {
        double unit = beam.description().coulombsPerWeight().orElseThrow();
        return DoubleStream.of(beam.weights()).map(w -> 1e12 * w * unit).toArray();
    }

    void put(String path, double... values) {
        content.put(path, values);
    }

    Path file() throws IOException {
        Path file = folder.resolve("beam.h5");
        Files.deleteIfExists(file);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            H5Writer store = new H5Writer(channel, notes::add);
            content.forEach((path, values) -> {
                String[] parts = path.split("@");
                if (parts.length == 2) {
                    store.amend(parts[0], old -> old.with(parts[1], Attribute.array(values)));
                    return;
                }
                ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
                boolean whole = path.endsWith("/id");
                DoubleStream.of(values).forEach(v -> bytes.putLong(whole ? (long) v : Double.doubleToLongBits(v)));
                store.dataset(
                                path,
                                Attributes.NONE,
                                whole ? Datatype.integer(8, true) : Datatype.FLOAT64,
                                values.length)
                        .append(bytes.flip());
            });
            texts.forEach((path, text) -> store.amend(path.split("@")[0], old -> old.with(path.split("@")[1], text)));
            store.finish();
        }
        return file;
    }

    Recognition recognise(Path file) throws IOException {
        return format.recognise(file, Files.readAllBytes(file));
    }

    List<ArraySource> read(Path file) {
        try (ParticleFile open = format.open(file, ReadOptions.defaults().withNotes(notes::add))) {
            return open.beams().stream().map(ArraySource::copyOf).toList();
        }
    }

    /** Drops, shortens or spoils one member, or changes bytes. Any failure but a refusal in plain words fails. */
    void assertDamageIsReadOrRefused() throws IOException {
        Map<String, double[]> whole = Map.copyOf(content);
        List<String> paths = List.copyOf(content.keySet());
        Random random = new Random(paths.size());
        int trials = Integer.getInteger("mutations", 200);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            content.putAll(whole);
            String path = paths.get(random.nextInt(paths.size()));
            switch (trial % 4) {
                case 0 -> content.remove(path);
                case 1 -> put(path, Arrays.copyOf(whole.get(path), random.nextInt(4)));
                case 2 ->
                    put(
                            path,
                            DoubleStream.of(whole.get(path))
                                    .map(v -> ODD_VALUES[random.nextInt(ODD_VALUES.length)])
                                    .toArray());
                default -> {}
            }
            Path file = file();
            if (trial % 4 == 3) {
                byte[] bytes = Files.readAllBytes(file);
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                Files.write(file, bytes);
            }
            recognise(file);
            try {
                read(file);
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 10, trials - 1);
    }
}
