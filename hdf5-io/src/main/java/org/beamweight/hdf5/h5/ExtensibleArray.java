package org.beamweight.hdf5.h5;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.function.IntPredicate;

/**
 * The chunk index of a resizable dataset, after the HDF5 file format specification. jhdf's reader of it stops at the
 * first unwritten chunk, and fails on filtered chunks and in large files.
 */
final class ExtensibleArray {
    private final Storage storage;
    private final ChunkIndex index;
    private final boolean filtered;
    private final int elementBytes;
    private final int sizeBits;
    private final int directElements;
    private final int minBlockElements;
    private final int minBlockPointers;
    private final int pageElements;
    private final long indexBlock;
    private final int prefixBytes;
    private long next;

    ExtensibleArray(Storage storage, long address, ChunkIndex index) {
        this.storage = storage;
        this.index = index;
        prefixBytes = 6 + storage.getSizeOfOffsets();
        ByteBuffer header = checked(address, 12 + 6 * storage.getSizeOfLengths() + storage.getSizeOfOffsets())
                .position(5);
        filtered = header.get() == 1;
        elementBytes = header.get();
        sizeBits = header.get();
        directElements = header.get();
        minBlockElements = header.get();
        minBlockPointers = header.get();
        pageElements = 1 << header.get();
        indexBlock = storage.readAddress(header.position(12 + 6 * storage.getSizeOfLengths()));
    }

    void read() {
        if (indexBlock == -1) {
            return;
        }
        int levels = 1 + sizeBits - Integer.numberOfTrailingZeros(minBlockElements);
        int inlineLevels = 2 * Integer.numberOfTrailingZeros(minBlockPointers);
        int pointers = 2 * (minBlockPointers - 1) + levels - inlineLevels;
        ByteBuffer block = checked(
                indexBlock,
                prefixBytes + (long) directElements * elementBytes + (long) pointers * storage.getSizeOfOffsets());
        readElements(block.position(prefixBytes), directElements);
        for (int level = 0; level < levels; level++) {
            long blocks = 1L << level / 2;
            long elements = (1L << (level + 1) / 2) * minBlockElements;
            if (level < inlineLevels) {
                for (int b = 0; b < blocks; b++) {
                    readDataBlock(storage.readAddress(block), elements, page -> true);
                }
            } else {
                readSecondaryBlock(storage.readAddress(block), blocks, elements);
            }
        }
    }

    private void readSecondaryBlock(long address, long blocks, long elements) {
        if (address == -1) {
            next += blocks * elements;
            return;
        }
        long pages = elements > pageElements ? elements / pageElements : 0;
        int bitmapStart = prefixBytes + (sizeBits + 7) / 8;
        long bitmapBytes = blocks * ((pages + 7) / 8);
        ByteBuffer block = checked(address, bitmapStart + bitmapBytes + blocks * storage.getSizeOfOffsets());
        block.position((int) (bitmapStart + bitmapBytes));
        for (int b = 0; b < blocks; b++) {
            int firstBit = (int) (b * pages);
            readDataBlock(
                    storage.readAddress(block),
                    elements,
                    page -> (block.get(bitmapStart + (firstBit + page) / 8) & 0x80 >> (firstBit + page) % 8) != 0);
        }
    }

    private void readDataBlock(long address, long elements, IntPredicate pageExists) {
        int start = prefixBytes + (sizeBits + 7) / 8;
        if (address == -1) {
            next += elements;
        } else if (elements <= pageElements) {
            readElements(checked(address, start + elements * elementBytes).position(start), (int) elements);
        } else {
            long pageBytes = (long) pageElements * elementBytes;
            for (int page = 0; page < elements / pageElements; page++) {
                if (pageExists.test(page)) {
                    readElements(checked(address + start + 4 + page * (pageBytes + 4), pageBytes), pageElements);
                } else {
                    next += pageElements;
                }
            }
        }
    }

    private void readElements(ByteBuffer block, int count) {
        for (int i = 0; i < count; i++) {
            long address = storage.readAddress(block);
            long bytes = filtered
                    ? Storage.readWord(block, elementBytes - storage.getSizeOfOffsets() - 4)
                    : index.chunkBytes();
            index.add(storage, next++, new ChunkIndex.Entry(address, bytes, filtered ? block.getInt() : 0));
        }
    }

    /** A structure of the given length in bytes, whose checksum follows it. */
    private ByteBuffer checked(long address, long bytes) {
        ByteBuffer block = storage.map(address, bytes + 4);
        ChecksumUtils.validateChecksum(block);
        return block.clear();
    }
}
