package org.beamweight.kit;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/**
 * A temporary file of beams. Each is a run of pages, and a page holds its rows column by column: status, weights,
 * coordinates, records. So a block is filled by bulk copies, and only with the columns that it asks for.
 */
final class RowFile {
    private static final int PAGE_ROWS = ParticleBlock.DEFAULT_CAPACITY;

    private final Path path;
    private final FileChannel channel;
    private final Output output;
    private final byte[] status = new byte[PAGE_ROWS];

    /** The bits of the page's other columns. */
    private long[][] page = new long[0][];

    private int pageRows;
    private long beamStart;
    private long beamRows;

    RowFile() {
        try {
            path = Files.createTempFile("beamweight-", ".rows");
            channel = FileChannel.open(
                    path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        output = new Output(channel);
    }

    void add(double weight, byte state, double[] coordinates, long[] records) {
        if (page.length != 1 + coordinates.length + records.length) {
            page = new long[1 + coordinates.length + records.length][PAGE_ROWS];
        }
        status[pageRows] = state;
        page[0][pageRows] = Double.doubleToRawLongBits(weight);
        for (int c = 0; c < coordinates.length; c++) {
            page[1 + c][pageRows] = Double.doubleToRawLongBits(coordinates[c]);
        }
        for (int r = 0; r < records.length; r++) {
            page[1 + coordinates.length + r][pageRows] = records[r];
        }
        if (++pageRows == PAGE_ROWS) {
            writePage();
        }
    }

    ParticleSource endBeam(BeamDescription.Builder description, boolean unitWeights) {
        writePage();
        output.flush();
        long rowBytes = 1 + (long) Long.BYTES * page.length;
        Stored beam = new Stored(description.count(beamRows).build(), this, beamStart, rowBytes, unitWeights);
        beamStart += beamRows * rowBytes;
        beamRows = 0;
        return beam;
    }

    void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw BeamweightException.cannot("close", path, e);
        }
    }

    private void writePage() {
        output.bytes(status, pageRows);
        for (long[] column : page) {
            ByteBuffer buffer = output.room(Long.BYTES * pageRows);
            buffer.asLongBuffer().put(column, 0, pageRows);
            buffer.position(buffer.position() + Long.BYTES * pageRows);
        }
        beamRows += pageRows;
        pageRows = 0;
    }

    private ByteBuffer read(ByteBuffer buffer, long position, int bytes) {
        try {
            for (buffer.clear().limit(bytes); buffer.hasRemaining(); ) {
                if (channel.read(buffer, position + buffer.position()) < 0) {
                    throw new EOFException("it is truncated");
                }
            }
            return buffer.flip();
        } catch (IOException e) {
            throw BeamweightException.cannot("read", path, e);
        }
    }

    private record Stored(BeamDescription description, RowFile file, long start, long rowBytes, boolean unitWeights)
            implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            ByteBuffer buffer =
                    ByteBuffer.allocate(Long.BYTES * Math.min(rows, PAGE_ROWS)).order(ByteOrder.LITTLE_ENDIAN);
            for (int done = 0; done < rows; ) {
                int count = (int) Math.min(rows - done, PAGE_ROWS - (firstRow + done) % PAGE_ROWS);
                readFromPage(firstRow + done, count, block, done, buffer);
                done += count;
            }
            if (unitWeights) {
                Arrays.fill(block.weights(), 0, rows, 1);
            }
        }

        private void readFromPage(long firstRow, int rows, ParticleBlock block, int to, ByteBuffer buffer) {
            long skipped = firstRow % PAGE_ROWS;
            long pageRows = Math.min(PAGE_ROWS, description.count() - (firstRow - skipped));
            long pageStart = start + (firstRow - skipped) * rowBytes;
            file.read(buffer, pageStart + skipped, rows).get(block.status(), to, rows);
            long at = pageStart + pageRows + Long.BYTES * skipped;
            file.read(buffer, at, Long.BYTES * rows).asDoubleBuffer().get(block.weights(), to, rows);
            for (double[] column : block.coordinates()) {
                at += Long.BYTES * pageRows;
                if (block.content().hasCoordinates()) {
                    file.read(buffer, at, Long.BYTES * rows).asDoubleBuffer().get(column, to, rows);
                }
            }
            for (long[] column : block.records()) {
                at += Long.BYTES * pageRows;
                if (block.content().hasRecords()) {
                    file.read(buffer, at, Long.BYTES * rows).asLongBuffer().get(column, to, rows);
                }
            }
        }
    }
}
