package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.codecs.BufferPool;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Datatype;

/** An array, put together from its blocks. Only one of one dimension can be read, as every particle record is. */
final class BpDataset implements Dataset {
    private static final Block UNWRITTEN = new Block(0, 0, 0, 0, 0, false);

    private final BlockReader reader;
    private final String path;
    private final ValueType type;
    private final long[] shape;

    /** Each row at which another block takes over. */
    private final NavigableMap<Long, Block> owners = new TreeMap<>();

    /** Takes what each step wrote, in order. ADIOS2 has no fill value, so an array with a gap is refused. */
    BpDataset(BlockReader reader, String path, List<Step.Array> writes) {
        this.reader = reader;
        this.path = path;
        Step.Array latest = writes.get(writes.size() - 1);
        type = latest.type;
        shape = latest.shape.clone();
        // An array may grow, as in a back-transformed dump. If it shrank or changed its type, it was written afresh.
        int first = writes.size() - 1;
        while (first > 0
                && writes.get(first - 1).type == type
                && writes.get(first - 1).shape[0] <= writes.get(first).shape[0]) {
            first--;
        }
        List<Block> blocks = new ArrayList<>();
        writes.subList(first, writes.size()).forEach(write -> blocks.addAll(write.blocks));
        if (latest.isJoined()) {
            shape[0] = 0;
            for (int i = 0; i < blocks.size(); i++) {
                blocks.set(i, blocks.get(i).startingAt(shape[0]));
                shape[0] = Math.addExact(shape[0], blocks.get(i).rows());
            }
        }
        Metadata.require(Arrays.stream(shape).allMatch(size -> size >= 0), path + " has an absurd size");
        if (isNumbers()) {
            assemble(blocks);
        }
    }

    @Override
    public Datatype type() {
        return type.datatype;
    }

    @Override
    public long length() {
        return shape[0];
    }

    @Override
    public long[] rowShape() {
        return Arrays.copyOfRange(shape, 1, shape.length);
    }

    @Override
    public boolean isNumbers() {
        return shape.length == 1 && type.datatype.isNumber();
    }

    @Override
    public boolean isCopyable() {
        return isNumbers();
    }

    @Override
    public void read(long first, int count, Consumer<ByteBuffer> use) {
        Objects.checkFromIndexSize(first, count, length());
        if (!isNumbers()) {
            throw BpStore.unsupported(path + " is not a list of real numbers");
        }
        int width = type.bytes();
        BufferPool.lend(Math.multiplyExact(count, width), buffer -> {
            for (long row = first; row < first + count; ) {
                Block block = owners.floorEntry(row).getValue();
                long end = Math.min(first + count, owners.higherKey(row));
                buffer.limit((int) (end - first) * width);
                reader.read(path, block, width, row - block.start(), buffer);
                row = end;
            }
            use.accept(buffer.flip());
        });
    }

    /** Blocks come in any order. Where two overlap, the later one counts, as it does in ADIOS2. */
    private void assemble(List<Block> blocks) {
        owners.put(0L, UNWRITTEN);
        for (Block block : blocks) {
            if (block.start() < 0 || block.rows() < 0 || block.rows() > length() - block.start()) {
                throw Metadata.damaged("a block of " + path + " lies outside it");
            }
            reader.requireStored(block);
            long end = block.start() + block.rows();
            owners.put(end, owners.floorEntry(end).getValue());
            owners.subMap(block.start(), end).clear();
            owners.put(block.start(), block);
        }
        owners.headMap(length()).forEach((row, block) -> {
            if (block == UNWRITTEN) {
                throw new BeamweightException(path + " is incomplete or damaged: it has " + length() + " rows, but row "
                        + row + " was never written");
            }
        });
    }
}
