package org.beamweight.handoff.ocelot;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beamweight.api.io.AtomicOutput;

/** Writes arrays of doubles into a NumPy archive, one after another. */
final class NpzWriter {
    /** One fixed date, so that one seed gives one file. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final int BUFFER_BYTES = 1 << 16;

    /** A comment has at most 65535 bytes, and a character up to three. */
    private static final int MAX_COMMENT_CHARACTERS = 0xFFFF / 3;

    private final ZipOutputStream zip;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private NpzWriter(ZipOutputStream zip) {
        this.zip = zip;
    }

    /** Writes a file that appears whole or not at all. */
    static void write(Path file, String comment, Consumer<NpzWriter> content) {
        AtomicOutput.write(file, channel -> {
            OutputStream bytes = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES) {
                @Override
                public void close() throws IOException {
                    // The channel belongs to the caller, who has yet to force it to the disk.
                    flush();
                }
            };
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                // Coordinates are random bits, which deflate slowly and by only a few per cent.
                zip.setLevel(Deflater.NO_COMPRESSION);
                zip.setComment(comment.substring(0, Math.min(comment.length(), MAX_COMMENT_CHARACTERS)));
                NpzWriter writer = new NpzWriter(zip);
                content.accept(writer);
                writer.flush();
            }
        });
    }

    /** Starts an array of a shape such as {@code (6, 100)}. Its values follow, with the last index running fastest. */
    void begin(String name, String shape) {
        flush();
        ZipEntry entry = new ZipEntry(name + NpyArray.SUFFIX);
        entry.setTimeLocal(DATE);
        try {
            zip.putNextEntry(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.put(NpyArray.preamble(shape));
    }

    void add(double value) {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        buffer.putDouble(value);
    }

    private void flush() {
        try {
            zip.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
