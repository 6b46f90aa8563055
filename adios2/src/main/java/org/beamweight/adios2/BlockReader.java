package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.DataFormatException;
import org.beamweight.api.BeamweightException;
import org.beamweight.codecs.DecodedCache;
import org.beamweight.codecs.UnsupportedCodingException;

/** Reads rows of the blocks in one folder, whether they are compressed or not. Thread-safe. */
final class BlockReader implements AutoCloseable {
    private final Folder folder;
    private final Scratch scratch = new Scratch();
    private final DecodedCache cache = new DecodedCache();
    private final Map<Block, PackedBlock> packed = new ConcurrentHashMap<>();

    BlockReader(Folder folder) {
        this.folder = folder;
    }

    void requireStored(Block block) {
        folder.require(block.file(), block.position(), block.storedBytes());
    }

    /** Fills the rest of a buffer with rows of {@code width} bytes, from a row of a block of the array at a path. */
    void read(String path, Block block, int width, long row, ByteBuffer into) {
        if (!block.packed()) {
            folder.fill(block.file(), block.position() + row * width, into);
            return;
        }
        try {
            packed.computeIfAbsent(block, absent -> new PackedBlock(folder, block, width, cache, scratch))
                    .read(row * width, into);
        } catch (UnsupportedCodingException e) {
            throw BpStore.unsupported(path + " is compressed with " + e.getMessage());
        } catch (DataFormatException e) {
            throw new BeamweightException(
                    block.file() + " is damaged: a block of " + path + " does not decompress, because "
                            + e.getMessage(),
                    e);
        }
    }

    @Override
    public void close() {
        try (folder) {
            scratch.close();
        }
    }
}
