package org.beamweight.handoff.elegant;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.handoff.elegant.SddsHeader.Definition;

/** Binary pages, in either byte order, by row or by column. */
final class BinaryPages implements SddsPages {
    private static final int MAX_STRING = 1 << 20;

    private final FileChannel channel;
    private final SddsHeader header;
    private final Execution execution;
    private final Cursor[] cursors;
    private Cursor main;
    private long rowsLeft;

    BinaryPages(FileChannel channel, SddsHeader header, Execution execution) {
        this.execution = execution;
        this.channel = channel;
        this.header = header;
        cursors = new Cursor[header.columns.size()];
        main = new Cursor(header.bytes);
    }

    @Override
    public Optional<Map<String, String>> nextPage(List<Definition> parameters) throws IOException {
        if (main.position() >= channel.size()) {
            return Optional.empty();
        }
        long stated = main.read(SddsType.LONG);
        rowsLeft = stated == Integer.MIN_VALUE ? main.read(SddsType.LONG64) : stated;
        Map<String, String> values = new HashMap<>();
        for (Definition parameter : parameters) {
            SddsType type = parameter.type();
            values.put(parameter.name(), type == SddsType.STRING ? main.readString() : type.format(main.read(type)));
        }
        long rowBytes =
                header.columns.stream().mapToLong(column -> column.type().bytes).sum();
        if (rowsLeft < 0 || rowsLeft > (channel.size() - main.position()) / rowBytes) {
            throw new BeamweightException("the file is truncated or damaged: a page claims " + rowsLeft
                    + " rows, more than the rest of the file holds");
        }
        Arrays.fill(cursors, main);
        for (int c = 0; c < cursors.length && header.dataField("column_major_order") != 0; c++) {
            cursors[c] = main;
            main = after(main.position(), header.columns.get(c).type());
        }
        return Optional.of(values);
    }

    @Override
    public boolean nextRow(long[] values) throws IOException {
        if (rowsLeft == 0) {
            return false;
        }
        if (--rowsLeft % ParticleBlock.DEFAULT_CAPACITY == 0) {
            execution.report("reading", (double) cursors[cursors.length - 1].position() / channel.size());
        }
        for (int c = 0; c < values.length; c++) {
            SddsType type = header.columns.get(c).type();
            if (type == SddsType.STRING) {
                cursors[c].readString();
            } else {
                values[c] = cursors[c].read(type);
            }
        }
        return true;
    }

    /** A cursor behind the column that starts at a position. */
    private Cursor after(long position, SddsType type) throws IOException {
        Cursor cursor = new Cursor(type == SddsType.STRING ? position : position + rowsLeft * type.bytes);
        for (long i = 0; i < rowsLeft && type == SddsType.STRING; i++) {
            cursor.readString();
        }
        return cursor;
    }

    /** Buffered reading from one place in the file. */
    private final class Cursor {
        private final ByteBuffer buffer =
                ByteBuffer.allocate(1 << 15).order(header.order).flip();
        private long end;

        Cursor(long position) {
            end = position;
        }

        long position() {
            return end - buffer.remaining();
        }

        long read(SddsType type) throws IOException {
            while (buffer.remaining() < type.bytes) {
                int read = channel.read(buffer.compact(), end);
                if (read < 0) {
                    throw new EOFException();
                }
                end += read;
                buffer.flip();
            }
            return type.get(buffer);
        }

        /** One character for each byte, so that any encoding survives. */
        String readString() throws IOException {
            long length = read(SddsType.STRING);
            if (length < 0 || length > MAX_STRING) {
                throw new BeamweightException(
                        "the file is damaged: a string claims " + length + " bytes, and the limit is 1 MB");
            }
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < length; i++) {
                text.append((char) read(SddsType.CHARACTER));
            }
            return text.toString();
        }
    }
}
