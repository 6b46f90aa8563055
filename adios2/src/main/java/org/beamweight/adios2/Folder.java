package org.beamweight.adios2;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beamweight.api.BeamweightException;

/** Positional reads of the files in a BP folder, each checked against its file's size. Thread-safe. */
final class Folder implements AutoCloseable {
    /** A large run has thousands of subfiles, and a process may be limited to 256 open files. */
    private static final int MAX_IDLE_FILES = 32;

    /** One writer's record, or one array's list of blocks, which takes about 100 bytes for each block. */
    private static final int MAX_METADATA_BYTES = 1 << 28;

    private final Path path;
    private final Map<String, Long> sizes = new ConcurrentHashMap<>();
    private final Map<String, OpenFile> open = new LinkedHashMap<>(16, 0.75f, true);
    private boolean closed;

    private static final class OpenFile {
        final FileChannel channel;
        int readers;

        OpenFile(FileChannel channel) {
            this.channel = channel;
        }
    }

    Folder(Path path) {
        this.path = path;
    }

    /** The size of a file when it was first asked for, so that a writer that still runs changes nothing. */
    long size(String file) {
        return sizes.computeIfAbsent(file, this::measure);
    }

    boolean holds(String file, long position, long length) {
        return position >= 0 && length >= 0 && length <= size(file) - position;
    }

    void require(String file, long position, long length) {
        if (!holds(file, position, length)) {
            throw truncated(file, position + length);
        }
    }

    /** Reads a piece of metadata. */
    ByteBuffer metadata(String file, long position, long length) {
        require(file, position, length);
        if (length > MAX_METADATA_BYTES) {
            throw new BeamweightException(file + " has a record that passes the limit of 256 MiB");
        }
        return read(file, position, (int) length);
    }

    ByteBuffer read(String file, long position, int length) {
        require(file, position, length);
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        fill(file, position, bytes);
        return bytes.flip();
    }

    /** Fills the rest of a buffer. */
    void fill(String file, long position, ByteBuffer into) {
        try {
            OpenFile source = acquire(file);
            try {
                if (!fill(source.channel, position, into)) {
                    sizes.put(file, source.channel.size());
                    throw truncated(file, position + into.limit());
                }
            } finally {
                release(source);
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("read", path.resolve(file), e);
        }
    }

    /** Fills the rest of a buffer, and returns false if the channel ends first. */
    static boolean fill(FileChannel channel, long position, ByteBuffer into) throws IOException {
        long origin = position - into.position();
        while (into.hasRemaining()) {
            if (channel.read(into, origin + into.position()) < 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            closeIdleFiles(0);
        } catch (IOException e) {
            throw BeamweightException.cannot("close", path, e);
        }
    }

    private synchronized OpenFile acquire(String file) throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        OpenFile source = open.get(file);
        if (source == null) {
            source = new OpenFile(FileChannel.open(path.resolve(file)));
            open.put(file, source);
        }
        source.readers++;
        return source;
    }

    private synchronized void release(OpenFile source) throws IOException {
        source.readers--;
        closeIdleFiles(closed ? 0 : MAX_IDLE_FILES);
    }

    private void closeIdleFiles(int keep) throws IOException {
        for (Iterator<OpenFile> files = open.values().iterator(); open.size() > keep && files.hasNext(); ) {
            OpenFile oldest = files.next();
            if (oldest.readers == 0) {
                files.remove();
                oldest.channel.close();
            }
        }
    }

    private long measure(String file) {
        Path member = path.resolve(file);
        if (!Files.isRegularFile(member)) {
            throw new BeamweightException(file + " is missing from the ADIOS2 folder; copy the whole folder again");
        }
        try {
            return Files.size(member);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", member, e);
        }
    }

    private BeamweightException truncated(String file, long needed) {
        return new BeamweightException(file + " is truncated or damaged: it has " + size(file) + " bytes, and "
                + Long.toUnsignedString(needed) + " are needed; copy or write it again");
    }
}
