package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.junit.jupiter.api.io.TempDir;

/** The steps that the tests of one format share. */
public abstract class FormatCase {
    protected final List<String> notes = new ArrayList<>();
    protected final List<String> deck = new ArrayList<>();
    protected final List<String> leftOut = new ArrayList<>();
    protected ParticleFormat format;
    protected ReadOptions options = ReadOptions.defaults().withNotes(notes::add);

    @TempDir
    protected Path folder;

    protected FormatCase(ParticleFormat format) {
        this.format = format;
    }

    protected static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    protected static byte[] resource(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources", name));
    }

    /** In SI units. */
    protected static double[] values(ArraySource beam, Variable variable) {
        double[][] coordinates = new double[beam.description().coordinates().size()][];
        Arrays.setAll(coordinates, beam::coordinate);
        return new Kinematics(beam.description())
                .of(coordinates, beam.weights().length)
                .get(variable);
    }

    protected static double[] coulombs(ArraySource beam) {
        double unit = beam.description().coulombsPerWeight().orElseThrow();
        return DoubleStream.of(beam.weights()).map(weight -> weight * unit).toArray();
    }

    protected static void assertClose(double[] found, double... expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            assertThat(Math.abs(found[i] - expected[i]))
                    .as("%s is %s", Arrays.toString(found), Arrays.toString(expected))
                    .isLessThanOrEqualTo(1e-9 * Math.abs(expected[i]));
        }
    }

    protected List<ArraySource> readAll(byte[] content) throws IOException {
        try (ParticleFile file = format.open(Files.write(folder.resolve("beam.in"), content), options)) {
            leftOut.addAll(file.leftOut());
            return file.beams().stream().map(ArraySource::copyOf).toList();
        }
    }

    protected ArraySource read(byte[] content) throws IOException {
        List<ArraySource> beams = readAll(content);
        assertThat(beams).hasSize(1);
        return beams.get(0);
    }

    protected ArraySource read(String text) throws IOException {
        return read(bytes(text));
    }

    protected byte[] write(String name, ParticleSource... beams) throws IOException {
        WriteOptions listening = WriteOptions.defaults()
                .withNotes(notes::add)
                .withDeck(deck::add)
                .withProvenance(Map.of("where", "uz >= 5\ncharge = 1"));
        format.write(folder.resolve(name), List.of(beams), listening);
        return Files.readAllBytes(folder.resolve(name));
    }

    protected void assertReadsAsPeopleSaveIt(String text) throws IOException {
        List<ArraySource> clean = readAll(bytes(text));
        List<byte[]> variants = List.of(
                bytes("\uFEFF" + text.replace("\n", "\r\n")),
                bytes(text.replace('\n', '\r').strip()),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                bytes("\n" + text.replace("\n", " \n\n \t\n")),
                bytes(text.replace(' ', '\t')),
                bytes(text.replaceAll("(\\d)e([-+]?\\d)", "$1D$2")),
                bytes(text.replaceAll("(\\d\\.\\d+)e-(\\d)\\b", "$1-00$2")),
                bytes(text.toUpperCase(Locale.ROOT)));
        for (byte[] variant : variants) {
            assertThat(format.recognise(folder, variant)).isEqualTo(format.recognise(folder, bytes(text)));
            assertThat(readAll(variant))
                    .as(new String(variant, StandardCharsets.UTF_8))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(clean);
        }
    }

    /** Any failure but a refusal in plain words fails the test. {@code -Dmutations=N} runs more. */
    protected void assertDamageIsReadOrRefused(byte[] original) throws IOException {
        Random random = new Random(original.length);
        int trials = Integer.getInteger("mutations", 200);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = Arrays.copyOf(original, trial % 4 == 0 ? random.nextInt(original.length) : original.length);
            for (int flips = 1 + random.nextInt(3); flips > 0 && bytes.length > 0; flips--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : original[random.nextInt(original.length)];
            }
            format.recognise(Files.write(folder.resolve("beam.in"), bytes), bytes);
            try {
                readAll(bytes);
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 10, trials - 1);
    }
}
