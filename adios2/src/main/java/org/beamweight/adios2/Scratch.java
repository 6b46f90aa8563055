package org.beamweight.adios2;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import org.beamweight.api.BeamweightException;
import org.jspecify.annotations.Nullable;

/** A temporary file for data that can only be decoded whole. It is made when it is first needed. Thread-safe. */
final class Scratch implements AutoCloseable {
    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    private @Nullable FileChannel channel;
    private long reservedBytes;
    private boolean closed;

    /** Passes all the bytes of a region to a sink, in order. */
    @FunctionalInterface
    interface Decoder {
        void decode(Consumer<ByteBuffer> sink) throws DataFormatException;
    }

    /** A part of the file, which is filled when it is first read. */
    final class Region {
        private final long size;
        private final Decoder decoder;
        private long start = -1;
        private long written;
        private boolean filled;

        private Region(long size, Decoder decoder) {
            this.size = size;
            this.decoder = decoder;
        }

        /** Reads from an offset until the buffer is full or the region ends. */
        void read(long offset, ByteBuffer into) throws DataFormatException {
            int length = (int) Math.min(into.remaining(), size - offset);
            try {
                if (!Folder.fill(channel(), fill() + offset, into.slice(into.position(), length))) {
                    throw new EOFException();
                }
            } catch (IOException e) {
                throw failure(e);
            }
            into.position(into.position() + length);
        }

        private synchronized long fill() throws IOException, DataFormatException {
            if (!filled) {
                start = start < 0 ? reserve(size) : start;
                written = 0;
                decoder.decode(this::append);
                filled = true;
            }
            return start;
        }

        private void append(ByteBuffer piece) {
            try {
                while (piece.hasRemaining()) {
                    written += channel().write(piece, start + written);
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    Region region(long size, Decoder decoder) {
        return new Region(size, decoder);
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private synchronized FileChannel channel() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        if (channel == null) {
            channel = FileChannel.open(
                    Files.createTempFile(folder, "beamweight", ".bzip2"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return channel;
    }

    private synchronized long reserve(long size) throws IOException {
        if (size > folder.toFile().getUsableSpace()) {
            throw new IOException("it lacks room for " + (size >> 20) + " MiB more; set java.io.tmpdir to another");
        }
        reservedBytes += size;
        return reservedBytes - size;
    }

    private BeamweightException failure(IOException cause) {
        return BeamweightException.cannot("unpack bzip2 data in the temporary folder", folder, cause);
    }
}
