package org.beamweight.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** On chunks that the filters' own libraries wrote; see make_chunks.py. */
class DecodingTest {
    private static final Path CHUNKS = Path.of("src/test/resources");
    private static final int VALUES = 1101;
    private static final int PLAIN_BYTES = Double.BYTES * VALUES;

    static List<String> chunks() throws IOException {
        try (Stream<Path> files = Files.list(CHUNKS)) {
            return files.map(file -> file.getFileName().toString().replace(".bin", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("chunks")
    void decodesWhatTheLibraryEncoded(String name) throws Exception {
        ByteBuffer expected = ByteBuffer.allocate(PLAIN_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, VALUES).forEach(i -> expected.putDouble(i % 300));

        assertThat(decode(name, stored(name))).isEqualTo(expected.array());
    }

    @ParameterizedTest
    @MethodSource("chunks")
    void refusesHalfAChunk(String name) throws IOException {
        byte[] half = Arrays.copyOf(stored(name), stored(name).length / 2);

        assertThatThrownBy(() -> decode(name, half)).isInstanceOf(DataFormatException.class);
    }

    /** Most codecs have no checksum, so damage may decode. Any other exception fails the test. */
    @ParameterizedTest
    @MethodSource("chunks")
    void damageGivesTheRightSizeOrIsRefused(String name) throws IOException {
        byte[] whole = stored(name);
        Random random = new Random(whole.length);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(trial % 2 == 0 ? 32 : bytes.length)] ^= (byte) (1 + random.nextInt(255));
            try {
                assertThat(decode(name, bytes)).hasSize(PLAIN_BYTES);
            } catch (DataFormatException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @EnumSource(Codec.class)
    void takesNoMemoryForASizeThatTheStreamCannotHold(Codec codec) {
        assertThatThrownBy(() -> codec.decode(new byte[16], Integer.MAX_VALUE)).hasMessageContaining("too short");
    }

    @Test
    void aByteShuffleLeavesTheLastFewBytesInPlace() throws DataFormatException {
        assertThat(Shuffle.undoBytes(new byte[] {1, 4, 2, 5, 3, 6, 7}, 3)).containsExactly(1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void theCacheDecodesAPieceOnce() throws DataFormatException {
        DecodedCache cache = new DecodedCache();
        AtomicInteger calls = new AtomicInteger();
        DecodedCache.Decoder counting = () -> new byte[] {(byte) calls.incrementAndGet()};

        byte[] first = cache.get("a", counting);

        assertThat(cache.get("b", counting)).containsExactly(2);
        assertThat(cache.get("a", counting)).isSameAs(first);
    }

    private static byte[] stored(String name) throws IOException {
        return Files.readAllBytes(CHUNKS.resolve(name + ".bin"));
    }

    private static byte[] decode(String name, byte[] chunk) throws DataFormatException {
        return switch (name.replaceFirst("_.*", "")) {
            case "blosc" -> new BloscChunk(StoredBytes.of(chunk), 0).decode(PLAIN_BYTES);
            case "frame" -> BloscFrame.decode(chunk, PLAIN_BYTES);
            case "bzip2" -> Bzip2.decode(StoredBytes.of(chunk), chunk.length, PLAIN_BYTES);
            case "lz4" -> BlockFilters.undoLz4(chunk, PLAIN_BYTES);
            case "bitshuffle" -> BlockFilters.undoBitshuffle(chunk, PLAIN_BYTES, Double.BYTES, Codec.LZ4);
            default -> Codec.valueOf(name.toUpperCase(Locale.ROOT)).decode(chunk, PLAIN_BYTES);
        };
    }
}
