package org.beamweight.api.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicOutputTest {
    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "earlier");

        assertThatThrownBy(() -> AtomicOutput.write(target, channel -> {
                    channel.write(ByteBuffer.allocate(100));
                    throw new IOException("No space left on device");
                }))
                .hasMessage("cannot write " + target + ": No space left on device");

        assertThat(target).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void replacesALongerFileThroughItsLink() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "an earlier result");
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);

        AtomicOutput.write(link, channel -> channel.write(StandardCharsets.UTF_8.encode("new")));

        assertThat(target).hasContent("new");
        assertThat(link).isSymbolicLink();
    }
}
