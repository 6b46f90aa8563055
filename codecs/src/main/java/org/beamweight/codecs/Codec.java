package org.beamweight.codecs;

import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Factory;

/** A compression whose stream is decoded whole, in memory. A library is loaded when its codec is first used. */
public enum Codec {
    /** At best, two bits stand for 258 bytes. */
    ZLIB(1032),
    /** At best, four bytes stand for a block of 128 KiB. */
    ZSTD(32_768),
    /** At best, a byte lengthens a match by 255. */
    LZ4(255),
    /** At best, a byte lengthens a match by 255. */
    BLOSCLZ(255),
    /** At best, three bytes stand for 264. */
    LZF(88),
    /** At best, three bytes stand for 64. */
    SNAPPY(22);

    private static final int ZSTD_SINGLE_SEGMENT = 0x20;
    private static final int ZSTD_WINDOW_OF_8_MIB = 13 << 3;

    private final int bestRatio;

    Codec(int bestRatio) {
        this.bestRatio = bestRatio;
    }

    /** Decodes a stream into a new array. */
    public byte[] decode(byte[] stream, int plainBytes) throws DataFormatException {
        byte[] plain = allocate(stream.length, plainBytes);
        decode(ByteBuffer.wrap(stream), plain, 0, plainBytes);
        return plain;
    }

    /** Decodes the rest of a buffer, which has an array, into exactly {@code length} bytes. */
    void decode(ByteBuffer stream, byte[] plain, int offset, int length) throws DataFormatException {
        byte[] in = stream.array();
        int from = stream.arrayOffset() + stream.position();
        int size = stream.remaining();
        try {
            int decoded = switch (this) {
                case ZLIB -> inflate(stream, plain, offset, length);
                case ZSTD -> unpackZstd(Arrays.copyOfRange(in, from, from + size), plain, offset, length);
                case LZ4 ->
                    LZ4Factory.safeInstance().safeDecompressor().decompress(in, from, size, plain, offset, length);
                case BLOSCLZ -> BloscLz.decode(stream.slice(), plain, offset, length);
                case LZF -> {
                    ChunkDecoderFactory.safeInstance().decodeChunk(in, from, size, plain, offset, offset + length);
                    yield length;
                }
                case SNAPPY -> new SnappyDecompressor().decompress(in, from, size, plain, offset, length);
            };
            require(decoded == length, "it decompresses to the wrong size");
        } catch (DataFormatException | IOException | RuntimeException e) {
            // Each library reports damage in its own way, often as an index out of bounds.
            throw damaged("it is not a valid " + name().toLowerCase(Locale.ROOT) + " stream", e);
        }
    }

    /** Makes room for the decoded bytes, unless this codec cannot pack that tightly. */
    byte[] allocate(int storedBytes, int plainBytes) throws DataFormatException {
        require(plainBytes >= 0 && plainBytes <= (long) bestRatio * storedBytes, "it is too short for its size");
        return new byte[plainBytes];
    }

    static void require(boolean sound, String fault) throws DataFormatException {
        if (!sound) {
            throw new DataFormatException(fault);
        }
    }

    static DataFormatException damaged(String fault, Exception cause) {
        DataFormatException damage = new DataFormatException(fault);
        damage.initCause(cause);
        return damage;
    }

    private static int inflate(ByteBuffer stream, byte[] plain, int offset, int length) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(stream);
            int decoded = inflater.inflate(plain, offset, length);
            // The second call reaches the stream's own checksum.
            return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? decoded : -1;
        } finally {
            inflater.end();
        }
    }

    private static int unpackZstd(byte[] frame, byte[] plain, int offset, int length) {
        // The library refuses the windows of levels 20 to 22, although it needs none when all its output is at hand.
        if ((frame[4] & ZSTD_SINGLE_SEGMENT) == 0) {
            frame[5] = ZSTD_WINDOW_OF_8_MIB;
        }
        return new ZstdDecompressor().decompress(frame, 0, frame.length, plain, offset, length);
    }
}
