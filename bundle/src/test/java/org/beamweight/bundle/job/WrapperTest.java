package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The module's pom runs this in a small heap. */
@Tag("small-heap")
@Timeout(120)
class WrapperTest {
    private static final byte[] FIRST = digits(1, 60);
    private static final byte[] SECOND = digits(2, 40);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void readsEveryMemberAndIgnoresPadding(Wrapper wrapper) throws IOException {
        byte[] large = digits(3, 20_000);
        byte[] packed = join(pack(wrapper, large), pack(wrapper, new byte[0]), pack(wrapper, SECOND), new byte[512]);

        assertThat(Wrapper.around(packed)).contains(wrapper);
        assertThat(packed.length).isLessThan(large.length * 2 / 3);
        assertThat(unpack(wrapper, packed)).isEqualTo(join(large, SECOND));
    }

    @ParameterizedTest
    @EnumSource
    void aCutIsNoticedEverywhereButBetweenTwoMembers(Wrapper wrapper) throws IOException {
        byte[] first = pack(wrapper, FIRST);
        byte[] packed = join(first, pack(wrapper, SECOND));

        for (int length = 2; length < packed.length; length++) {
            byte[] cut = Arrays.copyOf(packed, length);
            if (length != first.length) {
                assertThatThrownBy(() -> unpack(wrapper, cut), "%d bytes", length)
                        .isInstanceOf(BeamweightException.class)
                        .hasMessageMatching("beam is (truncated|a damaged).*");
            }
        }
    }

    /** Both have checksums, so a change is noticed unless it is in a field that means nothing. */
    @ParameterizedTest
    @EnumSource
    void aMutatedFileIsRefusedOrUnchanged(Wrapper wrapper) throws IOException {
        byte[] first = pack(wrapper, FIRST);
        byte[] sound = join(first, pack(wrapper, SECOND));
        Random random = new Random(0);
        int refused = 0;

        for (int at = 0; at < sound.length; at++) {
            byte[] mutated = sound.clone();
            mutated[at] ^= (byte) (1 + random.nextInt(255));
            try {
                assertThat(unpack(wrapper, mutated)).as("byte %d", at).isEqualTo(join(FIRST, SECOND));
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).startsWith("beam is").doesNotContain("java.", "Exception", "null");
                refused++;
            }
        }

        assertThat(refused).isGreaterThan(sound.length - 20);
    }

    @Test
    void anXzDictionaryIsBoundedBeforeItIsAllocated() throws IOException {
        // The first block's header starts at 12. It holds the dictionary's size at 4, where 36 is 1 GiB, and a CRC at
        // 8.
        ByteBuffer packed = ByteBuffer.wrap(pack(Wrapper.XZ, FIRST)).order(ByteOrder.LITTLE_ENDIAN);
        CRC32 crc = new CRC32();
        crc.update(packed.put(16, (byte) 36).slice(12, 8));
        packed.putInt(20, (int) crc.getValue());

        assertThatThrownBy(() -> unpack(Wrapper.XZ, packed.array())).hasMessageContainingAll("1024 MiB", "xz -d");
    }

    @ParameterizedTest
    @EnumSource
    void constantDataUnpackToMoreThanTheHeap(Wrapper wrapper) throws IOException {
        byte[][] members = new byte[64][];
        Arrays.fill(members, pack(wrapper, new byte[1 << 20]));
        Path file = Files.write(folder.resolve("packed"), join(members));

        wrapper.unpack(file, file, folder.resolve("plain"), head -> {}, Execution.DEFAULT);

        assertThat(folder.resolve("plain")).hasSize(64 << 20);
    }

    @Test
    void aCancelledPackingLeavesNothing() throws IOException {
        Path plain = Files.write(folder.resolve("plain"), FIRST);
        Progress cancelled = new Progress() {
            @Override
            public void report(String step, double fraction) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };

        assertThatThrownBy(() -> Wrapper.GZIP.pack(plain, folder.resolve("out.gz"), new Execution(1, cancelled)))
                .isInstanceOf(CancelledException.class);

        assertThat(folder.toFile().list()).containsExactly("plain");
    }

    private byte[] pack(Wrapper wrapper, byte[] plain) throws IOException {
        wrapper.pack(Files.write(folder.resolve("plain"), plain), folder.resolve("packed"), Execution.DEFAULT);
        return Files.readAllBytes(folder.resolve("packed"));
    }

    private byte[] unpack(Wrapper wrapper, byte[] packed) throws IOException {
        Path file = Files.write(folder.resolve("packed"), packed);
        wrapper.unpack(file, Path.of("beam"), folder.resolve("plain"), head -> {}, Execution.DEFAULT);
        return Files.readAllBytes(folder.resolve("plain"));
    }

    private static byte[] digits(long seed, int numbers) {
        return new Random(seed)
                .ints(numbers)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
