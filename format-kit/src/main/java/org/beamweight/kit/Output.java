package org.beamweight.kit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.beamweight.api.io.AtomicOutput;

/** Buffered, little-endian output to a channel. Failures are {@link UncheckedIOException}s. */
public final class Output {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    Output(FileChannel channel) {
        this.channel = channel;
    }

    /** Writes a file that appears whole or not at all. */
    public static void write(Path file, Consumer<Output> content) {
        AtomicOutput.write(file, channel -> {
            Output output = new Output(channel);
            content.accept(output);
            output.flush();
        });
    }

    /** The buffer, flushed if it has less room than {@code bytes}. */
    public ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    public void bytes(byte[] bytes) {
        bytes(bytes, bytes.length);
    }

    void bytes(byte[] bytes, int count) {
        for (int at = 0; at < count; at += buffer.capacity()) {
            int length = Math.min(buffer.capacity(), count - at);
            room(length).put(bytes, at, length);
        }
    }

    public void line(CharSequence text) {
        bytes((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    void flush() {
        try {
            for (buffer.flip(); buffer.hasRemaining(); ) {
                channel.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
