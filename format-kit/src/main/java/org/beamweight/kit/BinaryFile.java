package org.beamweight.kit;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;

/** An open binary file whose beams are read in place. No read passes the file's end. Reading is thread-safe. */
public final class BinaryFile implements ParticleFile {
    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final List<ParticleSource> beams = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final List<BinaryFile> scratches = new ArrayList<>();

    /** Fills some rows of a beam. Every particle is alive. */
    public interface Rows {
        void read(long firstRow, int rows, ParticleBlock block);
    }

    private BinaryFile(Path path, StandardOpenOption... options) throws IOException {
        this.path = path;
        channel = FileChannel.open(path, options);
        size = channel.size();
    }

    /** Opens a file, to which {@code reader} adds the beams. */
    public static ParticleFile open(Path path, Consumer<BinaryFile> reader) {
        BinaryFile file;
        try {
            file = new BinaryFile(path, StandardOpenOption.READ);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", path, e);
        }
        try {
            reader.accept(file);
            return file;
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /** The length in bytes, when it was opened. */
    public long size() {
        return size;
    }

    /**
     * Checks that a run of items lies in the file.
     *
     * @param what the run's name in the message
     */
    public void requireInside(long position, long items, int itemBytes, String what) {
        if (position < 0 || position > size || items < 0 || items > (size - position) / itemBytes) {
            throw new BeamweightException("the file is truncated or damaged: " + what + " would pass its end at byte "
                    + size + "; copy or write it again");
        }
    }

    /** Some bytes, after {@link #requireInside}. */
    public ByteBuffer read(long position, int bytes, ByteOrder order, String what) {
        requireInside(position, bytes, 1, what);
        return read(position, bytes, order);
    }

    /** Some bytes that are known to lie in the file. */
    public ByteBuffer read(long position, int bytes, ByteOrder order) {
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, position + buffer.position()) < 0) {
                    throw new EOFException("it has become shorter since it was opened");
                }
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("read", path, e);
        }
        return buffer.flip();
    }

    /** An empty temporary file to {@link #write} to. It is deleted when this one is closed. */
    public BinaryFile scratch() {
        try {
            BinaryFile scratch = new BinaryFile(
                    Files.createTempFile("beamweight-", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            scratches.add(scratch);
            return scratch;
        } catch (IOException e) {
            throw BeamweightException.cannot("buffer the rows in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /** Writes the rest of a buffer to a {@link #scratch} file, and returns the position behind it. */
    public long write(long position, ByteBuffer bytes) {
        long end = position + bytes.remaining();
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, end - bytes.remaining());
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("buffer the rows in", path, e);
        }
        return end;
    }

    public void add(BeamDescription.Builder beam, Rows rows) {
        beams.add(new Beam(beam.build(), rows));
    }

    public void leaveOut(String what) {
        leftOut.add(what);
    }

    @Override
    public List<ParticleSource> beams() {
        return List.copyOf(beams);
    }

    @Override
    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw BeamweightException.cannot("close", path, e);
        } finally {
            scratches.forEach(BinaryFile::close);
        }
    }

    private record Beam(BeamDescription description, Rows source) implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            Arrays.fill(block.status(), 0, rows, ParticleBlock.ALIVE);
            source.read(firstRow, rows, block);
        }
    }
}
