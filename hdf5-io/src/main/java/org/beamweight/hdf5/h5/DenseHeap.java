package org.beamweight.hdf5.h5;

import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.HugeFractalHeapObjectUnfilteredRecord;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.beamweight.api.BeamweightException;

/**
 * The fractal heap that holds an object's attributes or links once they are many. jhdf's reads only one object of over
 * 4 kB, and only the first 512 kB of the others.
 */
final class DenseHeap {
    private static final int SIGNATURE = 0x50485246; // "FRHP"
    private static final int MANAGED_ID = 0x00;
    private static final int HUGE_ID = 0x10;
    private static final int CHECKSUM_BYTES = 4;

    private final Storage storage;
    private final boolean blocksHaveChecksums;
    private final long hugeIndex;
    private final int width;
    private final long firstBlockBytes;
    private final long maxDirectBytes;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final int rootRows;

    private final Map<Long, ByteBuffer> blocks = new HashMap<>();
    private final Map<Long, HugeFractalHeapObjectUnfilteredRecord> huge = new HashMap<>();

    DenseHeap(Storage storage, long address) {
        this.storage = storage;
        int lengths = storage.getSizeOfLengths();
        int addresses = storage.getSizeOfOffsets();
        ByteBuffer header = storage.map(address, 22 + 12 * lengths + 3 * addresses + CHECKSUM_BYTES);
        require(header.getInt(0) == SIGNATURE);
        if (header.getShort(7) != 0) {
            throw new BeamweightException("it has a compressed group, which is not supported; " + H5File.REPACK);
        }
        ChecksumUtils.validateChecksum(header);
        blocksHaveChecksums = (header.get(9) & 2) != 0;
        long maxManagedBytes = Integer.toUnsignedLong(header.getInt(10));
        hugeIndex = storage.readAddress(header.position(14 + lengths));
        width = header.position(header.position() + 9 * lengths + addresses).getShort() & 0xFFFF;
        firstBlockBytes = storage.readLength(header);
        maxDirectBytes = storage.readLength(header);
        offsetBytes = (header.getShort() + 7) / 8;
        lengthBytes = Math.min((log2(maxDirectBytes) + 7) / 8, log2(maxManagedBytes) / 8 + 1);
        root = storage.readAddress(header.position(header.position() + 2));
        rootRows = header.getShort() & 0xFFFF;
    }

    /** The object that a heap id stands for. */
    ByteBuffer get(ByteBuffer id) {
        int kind = id.get();
        if (kind == HUGE_ID) {
            return huge(Storage.readWord(id, id.remaining()));
        }
        require(kind == MANAGED_ID);
        long offset = Storage.readWord(id, offsetBytes);
        int length = (int) Storage.readWord(id, lengthBytes);
        return rootRows == 0 ? direct(root, firstBlockBytes, offset, length) : indirect(root, rootRows, offset, length);
    }

    private ByteBuffer huge(long key) {
        if (huge.isEmpty()) {
            new BTreeV2<HugeFractalHeapObjectUnfilteredRecord>(storage, hugeIndex)
                    .getRecords()
                    .forEach(entry -> huge.put(entry.getId(), entry));
        }
        var entry = huge.get(key);
        if (entry == null) {
            throw damaged();
        }
        return storage.map(entry.getAddress(), entry.getLength());
    }

    /** An indirect block is a table of blocks. Those of its first two rows have one size, and each further row doubles it. */
    private ByteBuffer indirect(long address, int rows, long offset, int length) {
        int addresses = storage.getSizeOfOffsets();
        ByteBuffer table = blocks.computeIfAbsent(address, unread -> {
            ByteBuffer block = storage.map(address, prefixBytes() + (long) rows * width * addresses + CHECKSUM_BYTES);
            ChecksumUtils.validateChecksum(block);
            return block;
        });
        long firstRowBytes = firstBlockBytes * width;
        int row = offset < firstRowBytes ? 0 : log2(offset / firstRowBytes) + 1;
        require(row < rows);
        long blockBytes = firstBlockBytes << Math.max(0, row - 1);
        long inRow = row == 0 ? offset : offset - blockBytes * width;
        long child = storage.readAddress(
                table.position(prefixBytes() + Math.toIntExact(row * width + inRow / blockBytes) * addresses));
        if (blockBytes <= maxDirectBytes) {
            return direct(child, blockBytes, inRow % blockBytes, length);
        }
        int childRows = log2(blockBytes) - log2(firstRowBytes) + 1;
        require(childRows < rows);
        return indirect(child, childRows, inRow % blockBytes, length);
    }

    private ByteBuffer direct(long address, long blockBytes, long offset, int length) {
        ByteBuffer data = blocks.computeIfAbsent(address, unread -> {
            ByteBuffer block = storage.map(address, blockBytes);
            if (blocksHaveChecksums) {
                int stated = block.getInt(prefixBytes());
                require(stated
                        == ChecksumUtils.checksum(block.putInt(prefixBytes(), 0).array()));
            }
            return block;
        });
        return data.slice(Math.toIntExact(offset), length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Each block starts with a signature, a version, its heap's address and its own offset. */
    private int prefixBytes() {
        return 5 + storage.getSizeOfOffsets() + offsetBytes;
    }

    private static int log2(long value) {
        return 63 - Long.numberOfLeadingZeros(value);
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw damaged();
        }
    }

    private static BeamweightException damaged() {
        return new BeamweightException("its structure is damaged: a heap of attributes or links does not add up");
    }
}
