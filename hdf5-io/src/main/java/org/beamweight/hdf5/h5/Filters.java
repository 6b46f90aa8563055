package org.beamweight.hdf5.h5;

import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import org.beamweight.api.BeamweightException;
import org.beamweight.codecs.BlockFilters;
import org.beamweight.codecs.BloscChunk;
import org.beamweight.codecs.BloscFrame;
import org.beamweight.codecs.Bzip2;
import org.beamweight.codecs.Codec;
import org.beamweight.codecs.Shuffle;
import org.beamweight.codecs.StoredBytes;
import org.beamweight.codecs.UnsupportedCodingException;

/** Undoes a dataset's filters, within the memory that the chunk's size allows. */
record Filters(List<FilterInfo> pipeline, String path) {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int BZIP2 = 307;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final int ZSTD = 32015;
    private static final int BLOSC2 = 32026;

    private static final Set<Integer> COMPRESSORS = Set.of(GZIP, BZIP2, LZF, BLOSC, LZ4, ZSTD, BLOSC2);
    private static final Set<Integer> OTHERS = Set.of(SHUFFLE, FLETCHER32, BITSHUFFLE);
    private static final Map<Integer, String> UNSUPPORTED =
            Map.of(4, "szip", 5, "nbit", 6, "scale-offset", 32013, "zfp", 32017, "sz", 32024, "sz3");

    // The places of bitshuffle's options, and its numbers for its codecs.
    private static final int VALUE_BYTES = 2;
    private static final int BLOCK_VALUES = 3;
    private static final int CODEC = 4;
    private static final int WITH_LZ4 = 2;
    private static final int WITH_ZSTD = 3;

    /** Refuses a filter that is not supported, by its name. */
    static Filters read(Header header, String path) {
        List<FilterInfo> pipeline = header.has(Header.FILTERS)
                ? new FilterPipelineMessage(header.first(Header.FILTERS), new BitSet()).getFilters()
                : List.of();
        int compressors = 0;
        for (FilterInfo filter : pipeline) {
            int id = filter.getId();
            if (!COMPRESSORS.contains(id) && !OTHERS.contains(id)) {
                throw unsupported(path, "the filter " + UNSUPPORTED.getOrDefault(id, "number " + id));
            }
            // Nothing states the size between two compressions, so it could not be bounded.
            if ((COMPRESSORS.contains(id) || id == BITSHUFFLE && option(filter, CODEC) != 0) && ++compressors > 1) {
                throw unsupported(path, "one compression on top of another");
            }
        }
        return new Filters(pipeline, path);
    }

    boolean isEmpty() {
        return pipeline.isEmpty();
    }

    byte[] decode(byte[] stored, int skipped, int chunkBytes) throws DataFormatException {
        byte[] bytes = stored;
        for (int i = pipeline.size() - 1; i >= 0; i--) {
            if ((skipped >> i & 1) == 0) {
                bytes = undo(pipeline.get(i), bytes, chunkBytes + 4 * checksumsBefore(i, skipped));
            }
        }
        if (bytes.length != chunkBytes) {
            throw new DataFormatException("it has the wrong size");
        }
        return bytes;
    }

    /** Puts what {@link #decode} threw into words for the user. */
    BeamweightException refusal(DataFormatException fault) {
        return fault instanceof UnsupportedCodingException
                ? unsupported(path, String.valueOf(fault.getMessage()))
                : new BeamweightException(
                        path + " is damaged: a chunk does not decompress, because " + fault.getMessage(), fault);
    }

    private static BeamweightException unsupported(String path, String what) {
        return new BeamweightException(path + " uses " + what
                + ", which is not supported; with its plugin in HDF5_PLUGIN_PATH, " + H5File.REPACK);
    }

    private int checksumsBefore(int filter, int skipped) {
        return (int) IntStream.range(0, filter)
                .filter(i -> pipeline.get(i).getId() == FLETCHER32 && (skipped >> i & 1) == 0)
                .count();
    }

    private byte[] undo(FilterInfo filter, byte[] bytes, int plainBytes) throws DataFormatException {
        return switch (filter.getId()) {
            case SHUFFLE -> Shuffle.undoBytes(bytes, option(filter, 0));
            case FLETCHER32 -> verified(bytes);
            case GZIP -> Codec.ZLIB.decode(bytes, plainBytes);
            case LZF -> Codec.LZF.decode(bytes, plainBytes);
            case ZSTD -> Codec.ZSTD.decode(bytes, plainBytes);
            case LZ4 -> BlockFilters.undoLz4(bytes, plainBytes);
            case BZIP2 -> Bzip2.decode(StoredBytes.of(bytes), bytes.length, plainBytes);
            case BLOSC -> new BloscChunk(StoredBytes.of(bytes), 0).decode(plainBytes);
            case BLOSC2 -> BloscFrame.decode(bytes, plainBytes);
            default -> undoBitshuffle(filter, bytes, plainBytes);
        };
    }

    private static byte[] undoBitshuffle(FilterInfo filter, byte[] bytes, int plainBytes) throws DataFormatException {
        int width = option(filter, VALUE_BYTES);
        return switch (option(filter, CODEC)) {
            case 0 -> BlockFilters.undoBitshuffle(bytes, width, option(filter, BLOCK_VALUES));
            case WITH_LZ4 -> BlockFilters.undoBitshuffle(bytes, plainBytes, width, Codec.LZ4);
            case WITH_ZSTD -> BlockFilters.undoBitshuffle(bytes, plainBytes, width, Codec.ZSTD);
            default -> throw new UnsupportedCodingException("bitshuffle's codec " + option(filter, CODEC));
        };
    }

    private static int option(FilterInfo filter, int place) {
        return place < filter.getData().length ? filter.getData()[place] : 0;
    }

    /** HDF5's Fletcher-32 sums big-endian 16-bit words modulo 65535. */
    private byte[] verified(byte[] bytes) throws DataFormatException {
        int length = bytes.length - 4;
        if (length < 0) {
            throw new DataFormatException("it is cut short");
        }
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
