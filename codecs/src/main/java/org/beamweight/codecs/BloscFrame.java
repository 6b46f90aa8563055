package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.DataFormatException;

/** What HDF5's blosc2 filter stores: a frame around one chunk. Its header is big-endian, with fixed places. */
public final class BloscFrame {
    private static final int MAGIC_AT = 2;
    private static final int HEADER_BYTES_AT = 11;
    private static final int PLAIN_BYTES_AT = 30;
    private static final int STORED_BYTES_AT = 39;
    private static final int VALUE_BYTES_AT = 48;
    private static final int PLAIN_HEADER_BYTES = 97;
    private static final int LAYER_NAME_AT = 95;
    private static final int RANK_AT = 114;
    private static final int MAX_RANK = 8;

    /** In the index of chunks, the last byte of the entry for one that is all zeros, and so is not stored. */
    private static final byte ZEROS = (byte) 0x81;

    private BloscFrame() {}

    public static byte[] decode(byte[] frame, int plainBytes) throws DataFormatException {
        StoredBytes stored = StoredBytes.of(frame);
        int headerBytes =
                stored.read(HEADER_BYTES_AT, 4).order(ByteOrder.BIG_ENDIAN).getInt();
        Codec.require(headerBytes >= PLAIN_HEADER_BYTES, "it is not a blosc2 frame");
        ByteBuffer header = stored.read(0, headerBytes).order(ByteOrder.BIG_ENDIAN);
        Codec.require(says(header, MAGIC_AT, "b2frame"), "it is not a blosc2 frame");
        BloscChunk chunk = new BloscChunk(stored, headerBytes);
        if (header.getLong(STORED_BYTES_AT) == 0) {
            Codec.require(
                    header.getLong(PLAIN_BYTES_AT) >= plainBytes && chunk.decode(Long.BYTES)[7] == ZEROS,
                    "its blosc2 frame is empty");
            return new byte[plainBytes];
        }
        return headerBytes > RANK_AT && says(header, LAYER_NAME_AT, "b2nd")
                ? untile(header, chunk, plainBytes)
                : chunk.decode(plainBytes);
    }

    private static boolean says(ByteBuffer header, int at, String word) {
        return header.slice(at, word.length()).equals(ByteBuffer.wrap(word.getBytes(StandardCharsets.US_ASCII)));
    }

    /** A chunk of several dimensions is stored tile by tile, and the tiles at its edges are padded. */
    private static byte[] untile(ByteBuffer header, BloscChunk chunk, int plainBytes) throws DataFormatException {
        int rank = header.get(RANK_AT);
        // Three lists follow, each after a mark, as is each number: the array's shape, the chunk's and the tile's.
        int shapeAt = RANK_AT + 4 + 9 * rank;
        int tileAt = shapeAt + 1 + 5 * rank;
        int width = header.getInt(VALUE_BYTES_AT);
        Codec.require(
                rank > 0 && rank <= MAX_RANK && tileAt + 5 * rank <= header.limit() && width > 0,
                "its blosc2 shape is invalid");
        int[] shape = new int[rank];
        int[] tile = new int[rank];
        int[] tiles = new int[rank];
        double bytes = width;
        double paddedBytes = width;
        int tileValues = 1;
        for (int d = 0; d < rank; d++) {
            shape[d] = header.getInt(shapeAt + 5 * d);
            tile[d] = header.getInt(tileAt + 5 * d);
            Codec.require(tile[d] > 0 && tile[d] <= shape[d], "its blosc2 shape is invalid");
            tiles[d] = (shape[d] - 1) / tile[d] + 1;
            bytes *= shape[d];
            paddedBytes *= (double) tiles[d] * tile[d];
            tileValues *= tile[d];
        }
        Codec.require(bytes == plainBytes, "it has the wrong size");
        byte[] tiled = chunk.decode((long) paddedBytes);
        byte[] plain = new byte[plainBytes];
        for (int value = 0; value < plainBytes / width; value++) {
            int from = 0;
            int rest = value;
            int inTile = 1;
            int amongTiles = tileValues;
            for (int d = rank - 1; d >= 0; d--) {
                int index = rest % shape[d];
                from += index % tile[d] * inTile + index / tile[d] * amongTiles;
                rest /= shape[d];
                inTile *= tile[d];
                amongTiles *= tiles[d];
            }
            System.arraycopy(tiled, from * width, plain, value * width, width);
        }
        return plain;
    }
}
