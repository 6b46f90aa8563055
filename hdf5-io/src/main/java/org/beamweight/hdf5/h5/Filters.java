package org.beamweight.hdf5.h5;

import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Factory;
import org.beamweight.api.BeamweightException;

/** Undoes a dataset's filters, within the memory that the chunk's size allows. */
record Filters(List<FilterInfo> pipeline, String path) {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int LZ4 = 32004;
    private static final Map<Integer, String> UNSUPPORTED = Map.of(
            4,
            "szip",
            5,
            "nbit",
            6,
            "scale-offset",
            307,
            "bzip2",
            32001,
            "blosc",
            32008,
            "bitshuffle",
            32013,
            "zfp",
            32015,
            "zstd",
            32026,
            "blosc2");

    /** No supported filter packs tighter than deflate's 1032 to 1. */
    private static final int MAX_RATIO = 1100;

    /** Refuses a filter that is not supported, by its name. */
    static Filters read(Header header, String path) {
        List<FilterInfo> pipeline = header.has(Header.FILTERS)
                ? new FilterPipelineMessage(header.first(Header.FILTERS), new BitSet()).getFilters()
                : List.of();
        for (FilterInfo filter : pipeline) {
            if (!Set.of(GZIP, SHUFFLE, FLETCHER32, LZF, LZ4).contains(filter.getId())) {
                throw new BeamweightException(path + " uses the filter "
                        + UNSUPPORTED.getOrDefault(filter.getId(), "number " + filter.getId())
                        + ", which is not supported; with its plugin in HDF5_PLUGIN_PATH, " + H5File.REPACK);
            }
        }
        return new Filters(pipeline, path);
    }

    boolean isEmpty() {
        return pipeline.isEmpty();
    }

    byte[] decode(byte[] stored, int skipped, int chunkBytes) {
        byte[] bytes = stored;
        try {
            for (int i = pipeline.size() - 1; i >= 0; i--) {
                if ((skipped >> i & 1) == 0) {
                    bytes = undo(pipeline.get(i), bytes, chunkBytes + 4 * checksumsBefore(i, skipped));
                }
            }
        } catch (IOException | DataFormatException | RuntimeException e) {
            throw e instanceof BeamweightException known
                    ? known
                    : new BeamweightException(path + " is damaged: a chunk does not decompress", e);
        }
        if (bytes.length != chunkBytes) {
            throw new BeamweightException(path + " is damaged: a chunk has the wrong size");
        }
        return bytes;
    }

    private int checksumsBefore(int filter, int skipped) {
        return (int) IntStream.range(0, filter)
                .filter(i -> pipeline.get(i).getId() == FLETCHER32 && (skipped >> i & 1) == 0)
                .count();
    }

    private byte[] undo(FilterInfo filter, byte[] bytes, int expected) throws IOException, DataFormatException {
        if (filter.getId() == SHUFFLE) {
            return new ByteShuffleFilter().decode(bytes, filter.getData());
        }
        if (filter.getId() == FLETCHER32) {
            return verified(bytes);
        }
        if (expected > (long) MAX_RATIO * bytes.length) {
            throw new DataFormatException("too short");
        }
        byte[] plain = new byte[expected];
        switch (filter.getId()) {
            case GZIP -> inflate(bytes, plain);
            case LZF -> ChunkDecoderFactory.safeInstance().decodeChunk(bytes, 0, bytes.length, plain, 0, expected);
            default -> unpackLz4(ByteBuffer.wrap(bytes), plain);
        }
        return plain;
    }

    private static void inflate(byte[] bytes, byte[] plain) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(bytes);
            // The second call reaches the stream's own checksum.
            if (inflater.inflate(plain) != plain.length || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw new DataFormatException("wrong length");
            }
        } finally {
            inflater.end();
        }
    }

    private static void unpackLz4(ByteBuffer packed, byte[] plain) throws DataFormatException {
        long total = packed.getLong();
        int blockBytes = packed.getInt();
        if (total != plain.length || blockBytes <= 0) {
            throw new DataFormatException("wrong length");
        }
        for (int at = 0; at < plain.length; ) {
            int length = Math.min(blockBytes, plain.length - at);
            int packedLength = packed.getInt();
            if (packedLength == length) {
                packed.get(packed.position(), plain, at, length);
            } else if (LZ4Factory.safeInstance()
                            .safeDecompressor()
                            .decompress(packed.array(), packed.position(), packedLength, plain, at, length)
                    != length) {
                throw new DataFormatException("wrong length");
            }
            packed.position(packed.position() + packedLength);
            at += length;
        }
    }

    /** HDF5's Fletcher-32 sums big-endian 16-bit words modulo 65535. */
    private byte[] verified(byte[] bytes) {
        int length = bytes.length - 4;
        long low = 0;
        long high = 0;
        for (int i = 0; i < length; i += 2) {
            low += (bytes[i] & 0xFF) << 8 | (i + 1 < length ? bytes[i + 1] & 0xFF : 0);
            high += low;
            if ((i & 0xFFF) == 0) {
                low %= 0xFFFF;
                high %= 0xFFFF;
            }
        }
        int stated = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if (low % 0xFFFF != (stated & 0xFFFF) % 0xFFFF || high % 0xFFFF != (stated >>> 16) % 0xFFFF) {
            throw new BeamweightException(path + " is damaged: a chunk fails its Fletcher32 checksum");
        }
        return Arrays.copyOf(bytes, length);
    }
}
