package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;

/** Random access to compressed bytes, which need not be in memory. */
@FunctionalInterface
public interface StoredBytes {
    /**
     * Returns a little-endian buffer of exactly these bytes, which has an array and is at position 0.
     *
     * @throws DataFormatException if they are not all there
     */
    ByteBuffer read(long position, int length) throws DataFormatException;

    static StoredBytes of(byte[] bytes) {
        return (position, length) -> {
            Codec.require(position >= 0 && length >= 0 && position <= bytes.length - length, "it is cut short");
            return ByteBuffer.wrap(bytes, (int) position, length).slice().order(ByteOrder.LITTLE_ENDIAN);
        };
    }
}
