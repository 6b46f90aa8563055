package org.beamweight.adios2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.beamweight.adios2.Fixtures.FOLDER;
import static org.beamweight.adios2.Fixtures.ROWS;
import static org.beamweight.adios2.Fixtures.counting;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound folders, unfinished ones, and those that are refused by name. */
class BpStoreTest {
    private static final String X = "data/10/particles/electrons/position/x";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"groups.bp5", "groups.bp4", "steps.bp5", "blosc.bp5", "blosc.bp4", "bzip2.bp5"})
    void readsEachIterationWithItsOwnSpecies(String name) {
        Map<String, ArraySource> beams = Fixtures.read(FOLDER.resolve(name), warning -> fail(warning));

        assertThat(beams).containsOnlyKeys("10/electrons", "10/ions", "20/electrons");
        assertThat(beams.get("10/electrons").coordinate(0)).isEqualTo(counting(10, ROWS));
        assertThat(beams.get("10/ions").coordinate(0)).isEqualTo(counting(10, 50));
        assertThat(beams.get("20/electrons").coordinate(0)).isEqualTo(counting(20, ROWS));
        assertThat(beams.get("20/electrons").weights()).isEqualTo(counting(1, ROWS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel.bp5", "parallel.bp4", "growing.bp5", "blosc.bp5"})
    void readsAnyRowsFromAnyThread(String name) {
        try (Store store = open(FOLDER.resolve(name))) {
            Dataset x = Fixtures.node(store, X).dataset();

            assertThat(x.length()).isEqualTo(ROWS);
            IntStream.range(0, ROWS).parallel().forEach(first -> {
                double[] values = new double[new Random(first).nextInt(ROWS - first + 1)];
                x.readDoubles(first, values.length, values);
                assertThat(values).isEqualTo(counting(10 + first, values.length));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"constant_blosc.bp5", "constant_bzip2.bp5"})
    void readsACompressedBlockThatIsLargerThanTheHeap(String name) {
        try (Store store = open(FOLDER.resolve(name))) {
            Dataset x = Fixtures.node(store, X).dataset();
            double[] values = counting(1, 2);

            x.readDoubles(x.length() - 2, 2, values);

            assertThat(x.length() * Double.BYTES)
                    .isGreaterThan(Runtime.getRuntime().maxMemory());
            assertThat(values).containsExactly(0, 7);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"groups.bp5", "groups.bp4", "steps.bp5"})
    void givesTheTreeOfAGroupBasedSeries(String name) {
        try (Store store = open(FOLDER.resolve(name))) {
            Attributes root = store.root().attributes();

            assertThat(store.root().names()).containsExactly("data");
            assertThat(root.text("iterationEncoding")).isEqualTo("groupBased");
            assertThat(root.text("basePath")).isEqualTo("/data/%T/");
            assertThat(root.get("checked").orElseThrow().type()).isSameAs(Datatype.BOOLEAN);
            assertThat(root.get("words").orElseThrow().shape()).containsExactly(2);
            assertThat(root.text("words")).isEqualTo("µ");
            assertThat(Fixtures.node(store, "data/10").names()).containsExactly("particles");
            assertThat(Fixtures.node(store, "data/10").attributes().number("time", 0))
                    .isEqualTo(10);
            assertThat(Fixtures.node(store, "data/20").attributes().values())
                    .containsOnlyKeys("time", "dt", "timeUnitSI");
            assertThat(Fixtures.node(store, "data/20/meshes/rho").dataset().rowShape())
                    .containsExactly(4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "steps.bp5, 39, md.idx, 5",
        "steps.bp5, 39, md.0, 100",
        "steps.bp5, 39, data.0, 1000",
        "groups.bp4, 38, md.idx, 64",
        "groups.bp4, 38, md.0, 100"
    })
    void readsTheCompleteStepsOfAWriterThatWasKilled(String name, int flag, String file, int lostBytes)
            throws IOException {
        Path folder = Fixtures.copy(name, scratch);
        Fixtures.shorten(folder.resolve(file), lostBytes);
        assertThatThrownBy(() -> Fixtures.read(folder)).hasMessageContaining(file + " is truncated");
        Fixtures.set(folder.resolve("md.idx"), flag, 1);
        List<String> warnings = new ArrayList<>();

        Map<String, ArraySource> beams = Fixtures.read(folder, warnings::add);

        assertThat(beams).containsOnlyKeys("10/electrons", "10/ions");
        assertThat(beams.get("10/electrons").coordinate(0)).isEqualTo(counting(10, ROWS));
        assertThat(warnings).singleElement().asString().contains("did not finish");
    }

    @ParameterizedTest
    @CsvSource({
        "md.idx, 0, 0, not the index",
        "md.idx, 36, 1, big-endian",
        "md.idx, 37, 6, BP6",
        "mmd.0, 38, 1, ADIOS2 2.8",
        "data.0, 0, 7, compressed with ZFP"
    })
    void namesWhatItDoesNotSupport(String file, int position, int value, String cause) throws IOException {
        Path folder = Fixtures.copy("blosc.bp5", scratch);
        Fixtures.set(folder.resolve(file), position, value);

        assertThatThrownBy(() -> Fixtures.read(folder))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"md.idx", "md.0", "mmd.0", "data.2"})
    void namesAMissingFile(String file) throws IOException {
        Path folder = Fixtures.copy("parallel.bp5", scratch);
        Files.delete(folder.resolve(file));

        assertThat(BpStore.recognises(folder)).isTrue();
        assertThatThrownBy(() -> Fixtures.read(folder)).hasMessageContaining(file + " is missing");
    }

    @Test
    void explainsAWriterInItsFirstStepAPartOfAFolderAndBp3() throws IOException {
        Path folder = Fixtures.copy("steps.bp5", scratch);
        Path bp3 = Files.createFile(scratch.resolve("old.bp"));
        Files.createDirectory(scratch.resolve("old.bp.dir"));
        Fixtures.edit(folder.resolve("md.idx"), bytes -> new byte[0]);

        assertThatThrownBy(() -> open(folder)).hasMessageContaining("no complete step");
        assertThatThrownBy(() -> open(folder.resolve("data.0"))).hasMessageContaining("name the folder");
        assertThatThrownBy(() -> open(bp3)).hasMessageContaining("BP3");
        assertThat(BpStore.recognises(scratch)).isFalse();
    }

    @Test
    void readsMoreSubfilesThanItKeepsOpen() throws IOException {
        for (int i = 0; i < 100; i++) {
            Files.writeString(scratch.resolve("data." + i), "file " + i + "  ");
        }
        try (Folder folder = new Folder(scratch)) {
            IntStream.range(0, 2000)
                    .parallel()
                    .map(i -> i % 100)
                    .forEach(i -> assertThat(
                                    new String(folder.read("data." + i, 5, 3).array(), StandardCharsets.US_ASCII)
                                            .strip())
                            .isEqualTo("" + i));
        }
    }

    @Test
    void takesTheLaterOfTwoBlocksAndRefusesAGap() throws IOException {
        Files.write(scratch.resolve("data.0"), new byte[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9});

        assertThat(assembled(bytes(5, 0, 5, 0), bytes(5, 1, 2, 8))).containsExactly(0, 8, 9, 3, 4);
        assertThat(assembled(bytes(5, 0, 5, 0), bytes(2, 0, 2, 8))).containsExactly(8, 9);
        assertThatThrownBy(() -> assembled(bytes(2, 0, 2, 0), bytes(5, 3, 2, 8)))
                .hasMessageContaining("row 2 was never written");
        assertThatThrownBy(() -> assembled(bytes(2, 1, 2, 0))).hasMessageContaining("lies outside");
    }

    private static Step.Array bytes(long length, long start, long rows, long position) {
        Step.Array array = new Step().array("x", ValueType.INT8, new long[] {length});
        array.addPlain(start, rows, 0, position);
        return array;
    }

    private double[] assembled(Step.Array... steps) {
        try (BlockReader reader = new BlockReader(new Folder(scratch))) {
            Dataset dataset = new BpDataset(reader, "x", Arrays.asList(steps));
            double[] values = new double[(int) dataset.length()];
            dataset.readDoubles(0, values.length, values);
            return values;
        }
    }

    private static Store open(Path folder) {
        return new BpStore(folder, warning -> fail(warning));
    }
}
