package org.beamweight.hdf5.h5;

import io.jhdf.Superblock;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.codecs.DecodedCache;

/** Positional reads of one file, each checked against the file's size. It maps nothing, so closing frees everything. */
final class Storage implements HdfBackingStorage {
    private static final int MAX_METADATA_BYTES = 1 << 28;

    final Path path;
    final DecodedCache chunks = new DecodedCache();

    /** By address. Each soft link walks down from the root, and would read a group of many iterations again. */
    final Map<Long, SortedMap<String, Link>> largeGroups = new ConcurrentHashMap<>();

    private final FileChannel channel;
    private final long size;
    private final Superblock superblock;
    private final AtomicLong readsLeft = new AtomicLong(Long.MAX_VALUE);

    Storage(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        size = channel.size();
        long start = 0;
        while (!H5File.hasSignature(read(start, H5File.SIGNATURE_BYTES).array(), 0)) {
            start = Math.max(512, 2 * start);
            if (start + H5File.SIGNATURE_BYTES > size) {
                throw new BeamweightException("it is not an HDF5 file");
            }
        }
        read(start, 48);
        superblock = Superblock.readSuperblock(channel, start);
        if (superblock.getEndOfFileAddress() > size) {
            throw truncated(superblock.getEndOfFileAddress());
        }
    }

    /** Limits the reads of one walk through a tree, so that a tree that loops ends. */
    <T> T walk(Supplier<T> walk) {
        synchronized (readsLeft) {
            readsLeft.set(1000 + size / 8);
            try {
                return walk.get();
            } finally {
                readsLeft.set(Long.MAX_VALUE);
            }
        }
    }

    /** Fills the rest of a buffer from an HDF5 address. */
    void fill(long address, ByteBuffer buffer) {
        fillFrom(address + getUserBlockSize(), buffer);
    }

    void requireInside(long address, long length) {
        if (address < 0 || length < 0 || length > size - address) {
            throw truncated(address + length);
        }
    }

    /** An address or a length, which is -1 where the file leaves it undefined. */
    static long readWord(ByteBuffer buffer, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (buffer.get() & 0xFFL) << 8 * i;
        }
        return bytes < 8 && value == (1L << 8 * bytes) - 1 && bytes >= 4 ? -1 : value;
    }

    long readAddress(ByteBuffer buffer) {
        return readWord(buffer, getSizeOfOffsets());
    }

    long readLength(ByteBuffer buffer) {
        return readWord(buffer, getSizeOfLengths());
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return mapNoOffset(address + getUserBlockSize(), length);
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return mapNoOffset(address + getUserBlockSize(), length);
    }

    @Override
    public ByteBuffer mapNoOffset(long position, long length) {
        if (length > MAX_METADATA_BYTES || readsLeft.decrementAndGet() < 0) {
            throw new BeamweightException("its structure is damaged: it loops, or claims an absurd size");
        }
        // jhdf reads some structures with room to spare, which the last one in a file does not have.
        requireInside(position, Math.max(0, length - 4096));
        ByteBuffer buffer = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
        fillFrom(position, buffer.limit((int) Math.min(length, size - position)));
        return buffer.clear();
    }

    @Override
    public long getUserBlockSize() {
        return superblock.getBaseAddressByte();
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        return channel;
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public boolean inMemory() {
        return false;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw BeamweightException.cannot("close", path, e);
        }
    }

    private ByteBuffer read(long position, int length) {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        fillFrom(position, buffer);
        return buffer;
    }

    private void fillFrom(long position, ByteBuffer buffer) {
        requireInside(position, buffer.remaining());
        try {
            for (long at = position; buffer.hasRemaining(); ) {
                int read = channel.read(buffer, at);
                if (read < 0) {
                    throw truncated(at + buffer.remaining());
                }
                at += read;
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("read", path, e);
        }
    }

    private BeamweightException truncated(long needed) {
        return new BeamweightException("the file is truncated or damaged: it has " + size + " bytes and refers to byte "
                + Long.toUnsignedString(needed) + "; copy or write it again");
    }
}
