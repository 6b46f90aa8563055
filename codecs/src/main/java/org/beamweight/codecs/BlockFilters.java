package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * HDF5's lz4 and bitshuffle filters. Both store the plain size and the size of a block, and then each block after its
 * stored size, all big-endian.
 */
public final class BlockFilters {
    private static final int HEADER_BYTES = 12;

    // Unless it is told a size, bitshuffle takes blocks of about 8 KiB, with at least 128 values.
    private static final int DEFAULT_BLOCK_BYTES = 8192;
    private static final int MIN_DEFAULT_BLOCK_VALUES = 128;

    private BlockFilters() {}

    public static byte[] undoLz4(byte[] chunk, int plainBytes) throws DataFormatException {
        ByteBuffer in = ByteBuffer.wrap(chunk);
        int blockBytes = readHeader(in, plainBytes);
        byte[] plain = Codec.LZ4.allocate(chunk.length, plainBytes);
        for (int done = 0; done < plainBytes; ) {
            int length = Math.min(blockBytes, plainBytes - done);
            ByteBuffer block = nextBlock(in);
            if (block.remaining() == length) {
                block.get(plain, done, length);
            } else {
                Codec.LZ4.decode(block, plain, done, length);
            }
            done += length;
        }
        return plain;
    }

    /** Undoes bitshuffle with a codec, on values of {@code width} bytes. */
    public static byte[] undoBitshuffle(byte[] chunk, int plainBytes, int width, Codec codec)
            throws DataFormatException {
        ByteBuffer in = ByteBuffer.wrap(chunk);
        int blockBytes = readHeader(in, plainBytes);
        int shuffledBytes = shuffledBytes(plainBytes, width, blockBytes);
        byte[] plain = codec.allocate(chunk.length, plainBytes);
        for (int done = 0; done < shuffledBytes; ) {
            byte[] block = new byte[Math.min(blockBytes, shuffledBytes - done)];
            codec.decode(nextBlock(in), block, 0, block.length);
            System.arraycopy(Shuffle.undoBits(block, width), 0, plain, done, block.length);
            done += block.length;
        }
        Codec.require(in.remaining() == plainBytes - shuffledBytes, "it has the wrong size");
        in.get(plain, shuffledBytes, in.remaining());
        return plain;
    }

    /** Undoes bitshuffle without a codec, which has no header. 0 stands for the default number of values in a block. */
    public static byte[] undoBitshuffle(byte[] chunk, int width, int blockValues) throws DataFormatException {
        Codec.require(width > 0, "its values have no width");
        long values = blockValues != 0
                ? blockValues
                : Math.max(MIN_DEFAULT_BLOCK_VALUES, DEFAULT_BLOCK_BYTES / width / 8 * 8);
        long blockBytes = values * width;
        int shuffledBytes = shuffledBytes(chunk.length, width, blockBytes);
        byte[] plain = chunk.clone();
        for (int done = 0; done < shuffledBytes; ) {
            byte[] block = Arrays.copyOfRange(chunk, done, (int) Math.min(done + blockBytes, shuffledBytes));
            System.arraycopy(Shuffle.undoBits(block, width), 0, plain, done, block.length);
            done += block.length;
        }
        return plain;
    }

    /** Values are shuffled in eights, and the last few are stored as they are. */
    private static int shuffledBytes(int plainBytes, int width, long blockBytes) throws DataFormatException {
        Codec.require(width > 0 && blockBytes > 0 && blockBytes % (8L * width) == 0, "its block size is invalid");
        return (int) (plainBytes - plainBytes % (8L * width));
    }

    private static int readHeader(ByteBuffer in, int plainBytes) throws DataFormatException {
        Codec.require(in.remaining() >= HEADER_BYTES && in.getLong() == plainBytes, "it has the wrong size");
        int blockBytes = in.getInt();
        Codec.require(blockBytes > 0, "its block size is invalid");
        return blockBytes;
    }

    private static ByteBuffer nextBlock(ByteBuffer in) throws DataFormatException {
        StoredBytes stored = StoredBytes.of(in.array());
        int size = stored.read(in.position(), 4).order(ByteOrder.BIG_ENDIAN).getInt();
        ByteBuffer block = stored.read(in.position() + 4L, size);
        in.position(in.position() + 4 + size);
        return block;
    }
}
