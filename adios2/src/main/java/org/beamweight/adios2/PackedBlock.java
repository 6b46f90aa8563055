package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.DataFormatException;
import org.beamweight.codecs.BloscChunk;
import org.beamweight.codecs.Bzip2;
import org.beamweight.codecs.DecodedCache;
import org.beamweight.codecs.StoredBytes;
import org.beamweight.codecs.UnsupportedCodingException;

/** Random access to a block that an operator compressed. It may be larger than the heap. Thread-safe. */
final class PackedBlock {
    private static final int BLOSC = 0;
    private static final int BZIP2 = 1;
    private static final int NO_OPERATOR = 127;
    private static final Map<Integer, String> OTHER_OPERATORS =
            Map.of(2, "LibPressio", 3, "MGARD", 4, "PNG", 5, "Sirius", 6, "SZ", 7, "ZFP", 8, "MGARD+", 53, "a plug-in");

    // A block begins with its operator, a version, two spare bytes and its plain size. The operator's header follows.
    private static final int HEADER_BYTES = 12;
    private static final int BLOSC_HEADER_BYTES = 11;
    private static final int BZIP2_BATCH_BYTES = 16;

    /** bzip2 has no random access, so a batch is decoded whole. One that is larger than this goes to a file. */
    private static final int MAX_BATCH_IN_MEMORY = 1 << 21;

    /** blosc chooses blocks of a few megabytes. This leaves room for any size that a user may set. */
    private static final int MAX_BLOSC_BLOCK_BYTES = 1 << 28;

    private final Folder folder;
    private final Block block;
    private final int width;
    private final DecodedCache cache;
    private final Scratch scratch;

    /** The parts that were compressed one by one, by their first plain byte. */
    private NavigableMap<Long, Part> parts = new TreeMap<>();

    @FunctionalInterface
    private interface Part {
        /** Adds at least one byte to the buffer, starting at a plain byte of this part. */
        void read(long offset, ByteBuffer into) throws DataFormatException;
    }

    PackedBlock(Folder folder, Block block, int width, DecodedCache cache, Scratch scratch) {
        this.folder = folder;
        this.block = block;
        this.width = width;
        this.cache = cache;
        this.scratch = scratch;
    }

    /** Fills the rest of a buffer, starting at a plain byte of the block. */
    void read(long offset, ByteBuffer into) throws DataFormatException {
        NavigableMap<Long, Part> known = parts();
        long origin = offset - into.position();
        while (into.hasRemaining()) {
            long at = origin + into.position();
            var part = known.floorEntry(at);
            part.getValue().read(at - part.getKey(), into);
        }
    }

    private synchronized NavigableMap<Long, Part> parts() throws DataFormatException {
        if (parts.isEmpty()) {
            ByteBuffer header = stored(0, HEADER_BYTES);
            int operator = header.get(0) & 0xFF;
            if (operator != BLOSC && operator != BZIP2 && operator != NO_OPERATOR) {
                throw new UnsupportedCodingException(OTHER_OPERATORS.getOrDefault(operator, "operator " + operator));
            }
            if (header.get(1) != 1) {
                throw new UnsupportedCodingException("version " + header.get(1) + " of its operator");
            }
            long plainBytes = header.getLong(4);
            require(plainBytes % width == 0 && plainBytes / width == block.rows(), "it has the wrong size");
            parts = switch (operator) {
                case BLOSC -> bloscChunks(plainBytes);
                case BZIP2 -> bzip2Batches(plainBytes);
                default -> uncompressed(HEADER_BYTES, plainBytes);
            };
        }
        return parts;
    }

    private NavigableMap<Long, Part> uncompressed(int position, long plainBytes) throws DataFormatException {
        require(plainBytes <= block.storedBytes() - position, "it is cut short");
        return new TreeMap<>(
                Map.of(0L, (offset, into) -> folder.fill(block.file(), block.position() + position + offset, into)));
    }

    /** The header holds blosc's version, a zero, and the number of chunks, which is 0 if compression did not pay. */
    private NavigableMap<Long, Part> bloscChunks(long plainBytes) throws DataFormatException {
        ByteBuffer header = stored(HEADER_BYTES, BLOSC_HEADER_BYTES);
        if (header.getInt(3) != 0) {
            throw new UnsupportedCodingException("blosc in the form of ADIOS2 2.6 and older");
        }
        int count = header.getInt(7);
        if (count == 0) {
            return uncompressed(HEADER_BYTES + BLOSC_HEADER_BYTES, plainBytes);
        }
        NavigableMap<Long, Part> chunks = new TreeMap<>();
        long position = HEADER_BYTES + BLOSC_HEADER_BYTES;
        long done = 0;
        for (int i = 0; i < count; i++) {
            BloscChunk chunk = new BloscChunk(this::stored, position);
            int size = chunk.blockBytes();
            if (Math.min(size, chunk.plainBytes()) > MAX_BLOSC_BLOCK_BYTES) {
                throw new UnsupportedCodingException("a blosc block size above the limit of 256 MiB");
            }
            chunks.put(done, (offset, into) -> {
                int number = (int) (offset / size);
                copy(cache.get(List.of(chunk, number), () -> chunk.block(number)), (int) (offset % size), into);
            });
            position += chunk.storedBytes();
            done += chunk.plainBytes();
        }
        require(done == plainBytes, "its chunks have the wrong size");
        return chunks;
    }

    /** A table gives each batch's plain position and size, and its stored position and size, in 32 bits each. */
    private NavigableMap<Long, Part> bzip2Batches(long plainBytes) throws DataFormatException {
        long count = stored(HEADER_BYTES, Long.BYTES).getLong();
        require(count > 0 && count <= block.storedBytes() / BZIP2_BATCH_BYTES, "it miscounts its batches");
        NavigableMap<Long, Part> batches = new TreeMap<>();
        long table = HEADER_BYTES + Long.BYTES;
        // The positions overflow in a block of over 4 GiB, so they are summed from the sizes.
        long position = table + count * BZIP2_BATCH_BYTES;
        long done = 0;
        for (long i = 0; i < count; i++) {
            ByteBuffer row = stored(table + i * BZIP2_BATCH_BYTES, BZIP2_BATCH_BYTES);
            int size = row.getInt(4);
            long storedBytes = Integer.toUnsignedLong(row.getInt(12));
            require(size >= 0 && row.getInt(8) == (int) position, "its table of batches is invalid");
            batches.put(done, bzip2Batch(position, storedBytes, size));
            position += storedBytes;
            done += size;
        }
        require(done == plainBytes, "its batches have the wrong size");
        return batches;
    }

    private Part bzip2Batch(long position, long storedBytes, int plainBytes) {
        StoredBytes stream = (at, length) -> stored(position + at, length);
        if (plainBytes <= MAX_BATCH_IN_MEMORY) {
            return (offset, into) ->
                    copy(cache.get(stream, () -> Bzip2.decode(stream, storedBytes, plainBytes)), (int) offset, into);
        }
        return scratch.region(plainBytes, sink -> Bzip2.decode(stream, storedBytes, plainBytes, sink))::read;
    }

    private static void copy(byte[] plain, int offset, ByteBuffer into) {
        into.put(plain, offset, Math.min(plain.length - offset, into.remaining()));
    }

    private ByteBuffer stored(long position, int length) throws DataFormatException {
        require(position >= 0 && length >= 0 && position <= block.storedBytes() - length, "it is cut short");
        return folder.read(block.file(), block.position() + position, length);
    }

    private static void require(boolean sound, String fault) throws DataFormatException {
        if (!sound) {
            throw new DataFormatException(fault);
        }
    }
}
