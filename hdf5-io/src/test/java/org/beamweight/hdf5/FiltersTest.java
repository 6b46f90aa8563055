package org.beamweight.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.hdf5.h5.H5File;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Store;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On chunks that hdf5plugin wrote; see make_filter_fixtures.py. The module's pom gives this test a small heap. */
@Timeout(120)
class FiltersTest {
    static final List<String> FILTERS = List.of(("zstd zstd_checked bzip2 blosc_blosclz blosc_lz4 blosc_snappy"
                    + " blosc_zlib blosc_zstd blosc_bits blosc2_blosclz blosc2_bits blosc2_delta bitshuffle_lz4"
                    + " bitshuffle_zstd")
            .split(" "));
    static final List<String> UNCOMPRESSED = List.of("blosc_stored", "bitshuffle_none");

    private static final Path FIXTURE = Path.of("src/test/resources/filters.h5");
    private static final double[] ROWS =
            IntStream.range(0, 1500).asDoubleStream().toArray();

    /** For each filter. The system property raises it for a longer search. */
    private static final int TRIALS = Integer.getInteger("trials", 100);

    @TempDir
    Path folder;

    @ParameterizedTest
    @FieldSource({"FILTERS", "UNCOMPRESSED"})
    void decodesEveryValue(String filter) {
        assertThat(read(FIXTURE, filter)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "bzip2", "blosc", "blosc2"})
    void letsConstantDataCompressAsFarAsTheyDo(String filter) {
        assertThat(Arrays.stream(read(FIXTURE, "constant_" + filter)).distinct())
                .containsExactly(2.5);
        assertThat(Arrays.stream(read(FIXTURE, "zeros_" + filter)).distinct()).containsExactly(0.0);
    }

    @ParameterizedTest
    @FieldSource("FILTERS")
    void aTruncatedChunkIsRefusedOrStillGivesEveryValue(String filter) throws IOException {
        byte[] file = Files.readAllBytes(FIXTURE);
        Chunk chunk = Chunk.of(filter, file);
        Random random = new Random(filter.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS / 4; trial++) {
            ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(chunk.sizeAt, random.nextInt(chunk.bytes));
            try {
                assertThat(read(Files.write(folder.resolve("short.h5"), file), filter))
                        .isEqualTo(ROWS);
            } catch (BeamweightException e) {
                assertThat(e).hasMessageContaining("/position/x is damaged");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(TRIALS / 8);
    }

    /** Most of these filters have no checksum. Any other outcome than values or a refusal is a fault. */
    @ParameterizedTest
    @FieldSource("FILTERS")
    void aMutatedChunkIsReadOrRefusedInWords(String filter) throws IOException {
        byte[] sound = Files.readAllBytes(FIXTURE);
        Chunk chunk = Chunk.of(filter, sound);
        Random random = new Random(filter.hashCode());
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] file = sound.clone();
            for (int change = random.nextInt(3); change >= 0; change--) {
                // The sizes are in the headers, so these get half of the changes.
                int at = chunk.start + random.nextInt(Math.min(chunk.bytes, random.nextBoolean() ? 140 : chunk.bytes));
                int[] values = {0, 0x7F, 0x80, 0xFF, file[at] + 1, random.nextInt()};
                file[at] = (byte) values[random.nextInt(values.length)];
            }
            try {
                read(Files.write(folder.resolve("mutated.h5"), file), filter);
            } catch (BeamweightException e) {
                assertThat(e).hasMessageStartingWith("/" + filter + "/position/x");
                refused++;
            } catch (RuntimeException | Error e) {
                fail("trial " + trial, e);
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @FieldSource("FILTERS")
    void aChunkThatClaimsMoreThanTheHeapIsRefusedBeforeItIsAllocated(String filter) throws IOException {
        byte[] file = Files.readAllBytes(FIXTURE);
        ByteBuffer fields = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int tree = Chunk.of(filter, file).sizeAt - Chunk.FIRST_KEY;
        // The layout holds the tree's address, and then the rows in a chunk. The tree keeps only its first chunk.
        int layout =
                find(file, 0, little(Long.BYTES + Integer.BYTES).putLong(tree).putInt(1101));
        fields.putInt(layout + Long.BYTES, 100_000_000).putShort(tree + 6, (short) 1);
        Path bomb = Files.write(folder.resolve("bomb.h5"), file);

        assertThatThrownBy(() -> read(bomb, filter))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContaining("does not decompress");
    }

    /** Where a dataset's first chunk is, and where its B-tree states its size. */
    private record Chunk(int start, int bytes, int sizeAt) {
        static final int FIRST_KEY = 24;

        static Chunk of(String filter, byte[] file) {
            ByteBuffer stored;
            try (HdfFile hdf = HdfFile.fromBytes(file)) {
                stored = ((ChunkedDataset) hdf.getDatasetByPath(filter + "/position/x")).getRawChunkBuffer(new int[1]);
            }
            int bytes = stored.remaining();
            // A key is the size, the filter mask and two offsets. The chunk's address follows.
            for (int at = 0; ; at++) {
                at = find(file, at, little(FIRST_KEY).putInt(bytes).put(new byte[20]));
                long start =
                        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong(at + FIRST_KEY);
                if (start > 0
                        && start <= file.length - bytes
                        && ByteBuffer.wrap(file, (int) start, bytes).equals(stored)) {
                    return new Chunk((int) start, bytes, at);
                }
            }
        }
    }

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int find(byte[] file, int from, ByteBuffer wanted) {
        int length = wanted.capacity();
        return IntStream.range(from, file.length - length)
                .filter(at -> Arrays.equals(file, at, at + length, wanted.array(), 0, length))
                .findFirst()
                .orElseThrow();
    }

    private static double[] read(Path file, String species) {
        try (Store store = new H5File(file, false)) {
            Dataset x = store.root()
                    .child(species)
                    .flatMap(group -> group.child("position"))
                    .flatMap(group -> group.child("x"))
                    .orElseThrow()
                    .dataset();
            double[] values = new double[(int) x.length()];
            x.readDoubles(0, values.length, values);
            return values;
        }
    }
}
