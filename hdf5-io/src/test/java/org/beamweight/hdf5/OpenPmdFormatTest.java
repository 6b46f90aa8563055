package org.beamweight.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On files that h5py wrote; see make_fixtures.py. */
class OpenPmdFormatTest {
    private static final Path FIXTURES = Path.of("src/test/resources");
    private static final double[] ROWS =
            IntStream.range(0, 600).asDoubleStream().toArray();

    private final ParticleFormat format = new OpenPmdFormat();

    @TempDir
    Path folder;

    static Stream<Arguments> storage() {
        return Stream.of("earliest", "latest")
                .flatMap(version -> Stream.of(
                                "contiguous",
                                "big_endian",
                                "float32",
                                "float16",
                                "long_double",
                                "int16",
                                "chunked",
                                "one_chunk",
                                "resizable",
                                "resizable_gzip",
                                "gzip",
                                "lzf",
                                "lz4",
                                "hole",
                                "resizable_hole",
                                "unfiltered_chunk")
                        .map(name -> Arguments.of(version, name)));
    }

    @ParameterizedTest
    @MethodSource("storage")
    void readsEveryKindOfStorage(String version, String species) {
        assertThat(read(FIXTURES.resolve("storage_" + version + ".h5"), species, false)
                        .coordinate(0))
                .isEqualTo(ROWS);
    }

    @Test
    void namesBeyondAsciiAreReadAndWrittenAsTheyAre() {
        Path copy = folder.resolve("copy.h5");
        try (ParticleFile file = format.open(FIXTURES.resolve("names.h5"), ReadOptions.defaults())) {
            format.write(copy, file.beams(), WriteOptions.defaults());
        }

        try (ParticleFile file = format.open(copy, ReadOptions.defaults())) {
            assertThat(file.beams().get(0).description().path()).isEqualTo("/data/0/particles/\u03b2");
            assertThat(ArraySource.copyOf(file.beams().get(0)).coordinate(0)).isEqualTo(ROWS);
        }
    }

    @Test
    void aDatasetThatWasNeverWrittenHoldsItsFillValue() {
        assertThat(read(FIXTURES.resolve("storage_latest.h5"), "never_written", false)
                        .coordinate(0))
                .containsOnly(7);
    }

    @ParameterizedTest
    @CsvSource({
        "lossy, scale-offset, h5repack",
        "virtual, virtual, h5repack",
        "external, records.h5, --follow-links",
        "absurd, absurd size, limit",
        "checksum, Fletcher32, damaged"
    })
    void refusesASpeciesByCauseAndLeavesTheOthersReadable(String species, String cause, String cure) {
        Path file = FIXTURES.resolve("refused.h5");

        assertThatThrownBy(() -> read(file, species, false))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContaining(cause)
                .hasMessageContaining(cure);
        assertThat(read(file, "good", false).coordinate(0)).isEqualTo(ROWS);
    }

    @Test
    void followsAnExternalLinkWhenTold() {
        assertThat(read(FIXTURES.resolve("refused.h5"), "external", true).coordinate(0))
                .isEqualTo(ROWS);
    }

    @Test
    void refusesALinkCycle() {
        assertThatThrownBy(() -> read(FIXTURES.resolve("cycle.h5"), "electrons", false))
                .hasMessageContaining("link cycle");
    }

    @Test
    void recordsOfEveryTypeComeBack() {
        ArraySource before = read(FIXTURES.resolve("records.h5"), "electrons", false);
        format.write(folder.resolve("out.h5"), List.of(before), WriteOptions.defaults());

        ArraySource after = read(folder.resolve("out.h5"), "electrons", false);

        assertThat(after.description().records())
                .isEqualTo(before.description().records())
                .hasSize(5);
        assertThat(after.record(after.description().indexOfRecord("id"))[3]).isEqualTo(Long.MIN_VALUE + 3);
        for (int r = 0; r < 5; r++) {
            assertThat(after.record(r)).isEqualTo(before.record(r));
        }
    }

    /** The time limit only turns a hang into a failure. */
    @ParameterizedTest
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @ValueSource(strings = {"storage_earliest.h5", "storage_latest.h5", "records.h5", "cycle.h5"})
    void aDamagedFileIsConvertedOrRefused(String name) throws IOException {
        byte[] original = Files.readAllBytes(FIXTURES.resolve(name));
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 80); trial++) {
            byte[] bytes = Arrays.copyOf(original, trial % 8 == 0 ? random.nextInt(original.length) : original.length);
            for (int flips = random.nextInt(30); flips > 0 && bytes.length > 0; flips--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            Path file = Files.write(folder.resolve("damaged.h5"), bytes);
            try (ParticleFile open = format.open(file, ReadOptions.defaults())) {
                format.write(
                        folder.resolve("out.h5"),
                        open.beams().stream()
                                .<ParticleSource>map(ArraySource::copyOf)
                                .toList(),
                        WriteOptions.defaults());
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isGreaterThanOrEqualTo(10);
    }

    private ArraySource read(Path file, String species, boolean followLinks) {
        try (ParticleFile open = format.open(file, ReadOptions.defaults().withFollowLinks(followLinks))) {
            return ArraySource.copyOf(open.beams().stream()
                    .filter(beam -> beam.description().name().equals(species))
                    .findFirst()
                    .orElseThrow());
        }
    }
}
