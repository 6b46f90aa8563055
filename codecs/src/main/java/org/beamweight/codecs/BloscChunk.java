package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * One chunk of blosc 1 or 2. A chunk may hold 2 GiB, but its blocks hold a few megabytes at most by default, and each
 * can be decoded alone. Thread-safe.
 */
public final class BloscChunk {
    private static final int SHORT_HEADER = 16;
    private static final int LONG_HEADER = 32;

    // The bits of the header's third byte. Both shuffles at once announce the long header of blosc 2.
    private static final int BYTE_SHUFFLED = 1;
    private static final int UNCOMPRESSED = 2;
    private static final int BIT_SHUFFLED = 4;
    private static final int NOT_SPLIT = 16;

    // The filters. Truncation of precision leaves nothing to undo.
    private static final int SHUFFLE = 1;
    private static final int BITSHUFFLE = 2;
    private static final int DELTA = 3;
    private static final int TRUNCATION = 4;

    // What may fill a chunk that has no blocks.
    private static final int NAN = 2;
    private static final int ONE_VALUE = 3;
    private static final int UNINITIALISED = 4;

    private static final Codec[] CODECS = {Codec.BLOSCLZ, Codec.LZ4, Codec.SNAPPY, Codec.ZLIB, Codec.ZSTD};

    /** The values in a block of a chunk that has none of its own: enough to make the cost of a block negligible. */
    private static final int VALUES_PER_PLAIN_BLOCK = 1 << 14;

    private final StoredBytes stored;
    private final long start;
    private final boolean blosc1;
    private final int flags;
    private final int width;
    private final int plainBytes;
    private final int blockBytes;
    private final int storedBytes;
    private final int headerBytes;
    private final byte[] filters;
    private final int filling;

    /** Reads the header of the chunk that begins at {@code start}. */
    public BloscChunk(StoredBytes stored, long start) throws DataFormatException {
        this.stored = stored;
        this.start = start;
        ByteBuffer header = stored.read(start, SHORT_HEADER);
        blosc1 = header.get(0) <= 2;
        flags = header.get(2) & 0xFF;
        width = header.get(3) & 0xFF;
        plainBytes = header.getInt(4);
        storedBytes = header.getInt(12);
        headerBytes = has(BYTE_SHUFFLED) && has(BIT_SHUFFLED) ? LONG_HEADER : SHORT_HEADER;
        Codec.require(width > 0 && plainBytes >= 0 && storedBytes >= headerBytes, "its blosc header is invalid");
        if (headerBytes == LONG_HEADER) {
            header = read(0, LONG_HEADER);
            filters = filtersIn(header);
            filling = header.get(31) >> 4 & 7;
        } else {
            filters = new byte[] {(byte) (has(BYTE_SHUFFLED) ? SHUFFLE : has(BIT_SHUFFLED) ? BITSHUFFLE : 0)};
            filling = 0;
        }
        blockBytes = filling != 0 || has(UNCOMPRESSED) ? VALUES_PER_PLAIN_BLOCK * width : header.getInt(8);
        Codec.require(blockBytes > 0 && filling <= UNINITIALISED, "its blosc header is invalid");
        Codec.require(
                filling != 0 || storedBytes - headerBytes >= (has(UNCOMPRESSED) ? plainBytes : 4L * blocks()),
                "it is too short for its size");
    }

    public int plainBytes() {
        return plainBytes;
    }

    /** The chunk's length as it is stored, with its header. */
    public int storedBytes() {
        return storedBytes;
    }

    /** The plain size of each block but the last, which may be shorter. */
    public int blockBytes() {
        return blockBytes;
    }

    /** Decodes the whole chunk, which must have the size that is expected. */
    public byte[] decode(long expectedBytes) throws DataFormatException {
        Codec.require(plainBytes == expectedBytes, "it has the wrong size");
        if (blocks() == 1) {
            return block(0);
        }
        byte[] plain = new byte[plainBytes];
        for (int i = 0; i < blocks(); i++) {
            byte[] block = block(i);
            System.arraycopy(block, 0, plain, i * blockBytes, block.length);
        }
        return plain;
    }

    /** Decodes one block. */
    public byte[] block(int number) throws DataFormatException {
        int first = number * blockBytes;
        int length = Math.min(blockBytes, plainBytes - first);
        if (filling != 0) {
            return filled(length);
        }
        if (has(UNCOMPRESSED)) {
            byte[] block = new byte[length];
            read(headerBytes + first, length).get(block);
            return block;
        }
        byte[] block = decompress(read(headerBytes + 4 * number, 4).getInt(), length);
        for (int i = filters.length - 1; i >= 0; i--) {
            block = switch (filters[i]) {
                case SHUFFLE -> Shuffle.undoBytes(block, width);
                // Blosc 1 leaves a block alone unless its values come in eights.
                case BITSHUFFLE -> blosc1 && length / width % 8 != 0 ? block : Shuffle.undoBits(block, width);
                case DELTA -> undoDelta(block, number);
                default -> block;
            };
        }
        return block;
    }

    private int blocks() {
        return (int) ((plainBytes + (blockBytes - 1L)) / blockBytes);
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private static byte[] filtersIn(ByteBuffer header) throws UnsupportedCodingException {
        byte[] filters = new byte[6];
        header.get(16, filters);
        for (int i = 0; i < filters.length; i++) {
            if (filters[i] < 0 || filters[i] > TRUNCATION || filters[i] == SHUFFLE && header.get(24 + i) != 0) {
                throw new UnsupportedCodingException(
                        "blosc2's filter " + (filters[i] & 0xFF) + " with the option " + (header.get(24 + i) & 0xFF));
            }
        }
        if (header.get(30) != 0 || (header.get(31) & 0x8F) != 0) {
            throw new UnsupportedCodingException("a blosc2 dictionary or another extension of blosc2");
        }
        return filters;
    }

    /** A whole block may be split into one stream for each byte of a value. */
    private byte[] decompress(int position, int length) throws DataFormatException {
        // Before blosc 1 had a flag for it, it split only values of up to 16 bytes, and at least 128 of them.
        boolean split = !has(NOT_SPLIT) && length == blockBytes && (!blosc1 || width <= 16 && length / width >= 128);
        int streamBytes = split ? length / width : length;
        Codec.require(!split || length % width == 0, "its blosc header is invalid");
        byte[] block = new byte[length];
        int at = position;
        for (int done = 0; done < length; done += streamBytes) {
            int size = read(at, 4).getInt();
            at += 4;
            if (size < 0) {
                Codec.require(size >= -0xFF && read(at++, 1).get() == 1, "it has an invalid run of one byte");
                Arrays.fill(block, done, done + streamBytes, (byte) -size);
            } else if (size == streamBytes) {
                read(at, size).get(block, done, size);
            } else if (size > 0) {
                // Snappy's streams are kept even if they grew, which is by a sixth and 32 bytes at most.
                Codec.require(size <= 32 + 2L * streamBytes, "it has a stream that is far longer than its contents");
                codec().decode(read(at, size), block, done, streamBytes);
            }
            at += Math.max(0, size);
        }
        return block;
    }

    private Codec codec() throws UnsupportedCodingException {
        if (flags >> 5 >= CODECS.length) {
            throw new UnsupportedCodingException("a plug-in codec of blosc2");
        }
        return CODECS[flags >> 5];
    }

    /** The first block holds each value's exclusive or with the one before, and the others that with the first. */
    private byte[] undoDelta(byte[] block, int number) throws DataFormatException {
        int word = width % 8 == 0 ? 8 : width == 2 || width == 4 ? width : 1;
        byte[] reference = number == 0 ? block : block(0);
        int lag = number == 0 ? word : 0;
        for (int i = lag; i < block.length / word * word; i++) {
            block[i] ^= reference[i - lag];
        }
        return block;
    }

    private byte[] filled(int length) throws DataFormatException {
        ByteBuffer block = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        if (filling == NAN || filling == ONE_VALUE) {
            ByteBuffer value = filling == NAN ? notANumber() : read(LONG_HEADER, width);
            Codec.require(value.limit() == width && length % width == 0, "its blosc header is invalid");
            while (block.hasRemaining()) {
                block.put(value.rewind());
            }
        }
        return block.array();
    }

    private ByteBuffer notANumber() {
        ByteBuffer value = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        return (width == Float.BYTES ? value.putFloat(Float.NaN) : value.putDouble(Double.NaN)).flip();
    }

    private ByteBuffer read(int position, int length) throws DataFormatException {
        Codec.require(position >= 0 && position <= storedBytes - length, "it points outside itself");
        return stored.read(start + position, length);
    }
}
