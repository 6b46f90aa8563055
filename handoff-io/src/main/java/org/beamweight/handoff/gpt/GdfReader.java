package org.beamweight.handoff.gpt;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;

/** Walks the groups of a GDF file, and reads those that hold particles. */
final class GdfReader {
    /** The deepest nesting of groups. A scan adds one level for each of its parameters. */
    private static final int MAX_DEPTH = 32;

    private static final int ROWS_AT_ONCE = ParticleBlock.DEFAULT_CAPACITY;

    private final FileChannel channel;
    private final long size;
    private final GptBeams beams;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(ROWS_AT_ONCE * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final double[][] columns = new double[GptBeams.COLUMNS.size()][ROWS_AT_ONCE];
    private long position = Gdf.HEADER_BYTES;

    private record Block(String name, int type, long start, long bytes) {
        boolean has(int flag) {
            return (type & flag) != 0;
        }

        /** The size of one value, or 0 if the values are not numbers that a coordinate could be. */
        int valueBytes() {
            return switch (type & Gdf.TYPE_BITS) {
                case Gdf.DOUBLE, Gdf.INT64, Gdf.UINT64 -> Long.BYTES;
                case Gdf.FLOAT, Gdf.INT32, Gdf.UINT32 -> Integer.BYTES;
                default -> 0;
            };
        }
    }

    GdfReader(FileChannel channel, GptBeams beams) throws IOException {
        this.channel = channel;
        this.beams = beams;
        size = channel.size();
    }

    void parse() throws IOException {
        parseGroup(GptBeams.Group.ROOT, 0);
    }

    private void parseGroup(GptBeams.Group group, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new BeamweightException("its groups pass the limit of " + MAX_DEPTH + " levels");
        }
        List<Block> arrays = new ArrayList<>();
        while (depth > 0 || position != size) {
            Block block = nextBlock();
            if (block.has(Gdf.CLOSES_GROUP) && depth > 0) {
                break;
            }
            if (block.has(Gdf.OPENS_GROUP)) {
                parseGroup(new GptBeams.Group(block.name, value(block)), depth + 1);
            } else if (block.name.equals(Gdf.PROVENANCE) && block.bytes <= buffer.capacity()) {
                fill(block.start, (int) block.bytes);
                beams.independentShare = IndependentShare.in(
                        StandardCharsets.US_ASCII.decode(buffer).toString());
            } else if (block.has(Gdf.ARRAY) && arrays.add(block) && arrays.size() > Spool.MAX_COLUMNS) {
                throw new BeamweightException("a group passes the limit of " + Spool.MAX_COLUMNS + " arrays");
            }
        }
        List<String> names = arrays.stream().map(Block::name).toList();
        if (beams.accepts(names)) {
            parseTable(beams.begin(group, names), arrays);
        }
    }

    private void parseTable(GptBeams.Table table, List<Block> arrays) throws IOException {
        Block x = arrays.get(table.source(0));
        long count = x.bytes / Math.max(1, x.valueBytes());
        for (int c = 0; c < columns.length; c++) {
            Block array = table.source(c) < 0 ? x : arrays.get(table.source(c));
            if (array.valueBytes() == 0 || array.bytes != count * array.valueBytes()) {
                throw new BeamweightException(
                        "its array " + Numbers.quoted(array.name) + " does not hold one number for each particle");
            }
        }
        double[] row = new double[columns.length];
        for (long first = 0; first < count; first += ROWS_AT_ONCE) {
            int rows = (int) Math.min(ROWS_AT_ONCE, count - first);
            for (int c = 0; c < columns.length; c++) {
                if (table.source(c) >= 0) {
                    read(arrays.get(table.source(c)), first, rows, columns[c]);
                }
            }
            for (int i = 0; i < rows; i++) {
                for (int c = 0; c < columns.length; c++) {
                    row[c] = table.source(c) < 0 ? Double.NaN : columns[c][i];
                }
                table.add(row);
            }
        }
        table.end();
    }

    private Block nextBlock() throws IOException {
        fill(position, Gdf.BLOCK_BYTES);
        String padded = new String(buffer.array(), 0, Gdf.NAME_BYTES, StandardCharsets.ISO_8859_1);
        buffer.position(Gdf.NAME_BYTES);
        Block block = new Block(
                padded.replaceFirst("(?s)\\p{Cntrl}.*", ""),
                buffer.getInt(),
                position + Gdf.BLOCK_BYTES,
                Integer.toUnsignedLong(buffer.getInt()));
        position = block.start + block.bytes;
        if (position > size) {
            throw new EOFException();
        }
        return block;
    }

    private double value(Block block) throws IOException {
        double[] value = {Double.NaN};
        if (block.bytes > 0 && block.bytes == block.valueBytes()) {
            read(block, 0, 1, value);
        }
        return value[0];
    }

    private void read(Block block, long first, int count, double[] into) throws IOException {
        fill(block.start + first * block.valueBytes(), count * block.valueBytes());
        for (int i = 0; i < count; i++) {
            into[i] = switch (block.type & Gdf.TYPE_BITS) {
                case Gdf.DOUBLE -> buffer.getDouble();
                case Gdf.FLOAT -> buffer.getFloat();
                case Gdf.INT32 -> buffer.getInt();
                case Gdf.UINT32 -> Integer.toUnsignedLong(buffer.getInt());
                default -> buffer.getLong();
            };
        }
    }

    private void fill(long from, int bytes) throws IOException {
        for (buffer.clear().limit(bytes); buffer.hasRemaining(); ) {
            if (channel.read(buffer, from + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        buffer.flip();
    }
}
