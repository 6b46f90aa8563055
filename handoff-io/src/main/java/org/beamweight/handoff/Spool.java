package org.beamweight.handoff;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;

/**
 * An open file whose beams were parsed once into a temporary file of fixed-size rows. That gives any sequential format
 * random access in constant memory, and finds every syntax error before work starts.
 */
public final class Spool implements ParticleFile {
    /** The most columns that a file may have. */
    public static final int MAX_COLUMNS = 256;

    private final FileChannel channel;
    private final Path path;
    private final Output output;
    private final List<ParticleSource> beams = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private long beamStart;
    private long rows;

    /** Reads a file into a spool. */
    public interface Parser {
        void parse(Spool spool) throws IOException;
    }

    private Spool() throws IOException {
        path = Files.createTempFile("beamweight-", ".rows");
        channel = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        output = new Output(channel);
    }

    public static ParticleFile of(Path file, Parser parser) {
        try {
            Spool spool = new Spool();
            try {
                parser.parse(spool);
                return spool;
            } catch (IOException | RuntimeException e) {
                spool.close();
                throw e;
            }
        } catch (EOFException e) {
            throw new BeamweightException("the file is truncated; copy or write it again", e);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        } catch (UncheckedIOException e) {
            throw BeamweightException.cannot(
                    "buffer the rows in",
                    Path.of(System.getProperty("java.io.tmpdir")),
                    Objects.requireNonNull(e.getCause()));
        }
    }

    /** Adds a row to the beam that is being parsed. */
    public void add(double weight, byte status, double[] coordinates, long[] records) {
        ByteBuffer row = output.room(rowBytes(coordinates.length, records.length))
                .putDouble(weight)
                .put(status);
        for (double value : coordinates) {
            row.putDouble(value);
        }
        for (long value : records) {
            row.putLong(value);
        }
        rows++;
    }

    /** Ends a beam. Its count is that of the rows added since the last one. */
    public void endBeam(BeamDescription.Builder description) {
        output.flush();
        BeamDescription beam = description.count(rows).build();
        beams.add(new Spooled(beam, this, beamStart));
        beamStart += rows * rowBytes(beam.coordinates().size(), beam.records().size());
        rows = 0;
    }

    public void leaveOut(String what) {
        if (!leftOut.contains(what)) {
            leftOut.add(what);
        }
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
        }
    }

    private static int rowBytes(int coordinates, int records) {
        return 1 + Long.BYTES * (1 + coordinates + records);
    }

    private record Spooled(BeamDescription description, Spool spool, long start) implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            int size = rowBytes(block.coordinates().length, block.records().length);
            ByteBuffer bytes =
                    ByteBuffer.allocate(Math.multiplyExact(rows, size)).order(ByteOrder.LITTLE_ENDIAN);
            try {
                while (bytes.hasRemaining()) {
                    if (spool.channel.read(bytes, start + firstRow * size + bytes.position()) < 0) {
                        throw new EOFException("it is truncated");
                    }
                }
            } catch (IOException e) {
                throw BeamweightException.cannot("read", spool.path, e);
            }
            bytes.flip();
            for (int i = 0; i < rows; i++) {
                block.weights()[i] = bytes.getDouble();
                block.status()[i] = bytes.get();
                for (double[] column : block.coordinates()) {
                    column[i] = bytes.getDouble();
                }
                for (long[] column : block.records()) {
                    column[i] = bytes.getLong();
                }
            }
        }
    }
}
