package org.beamweight.adios2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Seeded damage to every file of a folder, in the small heap that the module's pom sets. */
@Timeout(120)
class BpDamageTest {
    static final List<String> KINDS = List.of(
            "groups.bp5",
            "groups.bp4",
            "steps.bp5",
            "growing.bp5",
            "blosc.bp5",
            "blosc.bp4",
            "bzip2.bp5",
            "parallel.bp5",
            "parallel.bp4");

    /** For each file. The system property raises it for a longer search. */
    private static final int TRIALS = Integer.getInteger("trials", 100);

    @TempDir
    Path scratch;

    @ParameterizedTest
    @FieldSource("KINDS")
    void aTruncatedFolderIsRefusedOrStillGivesEveryParticle(String name) throws IOException {
        Path folder = Fixtures.copy(name, scratch);
        Map<String, ArraySource> whole = Fixtures.read(folder);
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (Path file : files(folder)) {
            byte[] sound = Files.readAllBytes(file);
            // The index is short enough to cut everywhere, also exactly between two steps.
            boolean everywhere = file.endsWith("md.idx");
            for (int trial = 0; trial < (everywhere ? sound.length : TRIALS / 4); trial++) {
                Files.write(file, Arrays.copyOf(sound, everywhere ? trial : random.nextInt(sound.length)));
                try {
                    Map<String, ArraySource> beams = Fixtures.read(folder);
                    assertThat(beams).containsOnlyKeys(whole.keySet());
                    beams.forEach((key, beam) -> {
                        assertThat(beam.coordinate(0)).isEqualTo(whole.get(key).coordinate(0));
                        assertThat(beam.weights()).isEqualTo(whole.get(key).weights());
                    });
                } catch (BeamweightException e) {
                    assertThat(e)
                            .hasMessageContainingAll(
                                    "truncated", file.getFileName().toString());
                    refused++;
                }
            }
            Files.write(file, sound);
        }
        assertThat(refused).isGreaterThan(TRIALS);
    }

    /** Without checksums, a changed value cannot be noticed. Any other outcome than a beam or a refusal is a fault. */
    @ParameterizedTest
    @FieldSource("KINDS")
    void aMutatedFolderIsReadOrRefusedInWords(String name) throws IOException {
        Path folder = Fixtures.copy(name, scratch);
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (Path file : files(folder)) {
            byte[] sound = Files.readAllBytes(file);
            for (int trial = 0; trial < TRIALS; trial++) {
                Files.write(file, mutated(sound, random));
                try {
                    Fixtures.read(folder);
                } catch (BeamweightException e) {
                    assertThat(e.getMessage()).doesNotContain("java.", "Exception");
                    refused++;
                } catch (RuntimeException | Error e) {
                    fail(file.getFileName() + ", trial " + trial, e);
                }
            }
            Files.write(file, sound);
        }
        assertThat(refused).isGreaterThan(TRIALS / 2);
    }

    /** Changes a few bytes to the values that make sizes huge, negative or zero. */
    private static byte[] mutated(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int change = random.nextInt(3); change >= 0; change--) {
            int at = random.nextInt(bytes.length);
            int[] values = {0, 0x7F, 0x80, 0xFF, bytes[at] + 1, random.nextInt()};
            int end = Math.min(bytes.length, at + (1 << random.nextInt(4)));
            Arrays.fill(bytes, at, random.nextBoolean() ? at + 1 : end, (byte) values[random.nextInt(values.length)]);
        }
        return bytes;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toFile().length() > 0).sorted().toList();
        }
    }
}
