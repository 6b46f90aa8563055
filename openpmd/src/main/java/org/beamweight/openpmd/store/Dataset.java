package org.beamweight.openpmd.store;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Random access to the rows of a dataset, which are the slices along its first dimension. Thread-safe. */
public interface Dataset {
    /** A wider row is a table in its own right, and no property of one particle. */
    int MAX_ROW_BYTES = 1024;

    Datatype type();

    /** The number of rows, which is 1 for a scalar. */
    long length();

    /** The dimensions after the first. */
    long[] rowShape();

    /** Lends the bytes of some rows to {@code use}, in a buffer whose position is 0. */
    void read(long first, int count, Consumer<ByteBuffer> use);

    default boolean isScalar() {
        return false;
    }

    /** The rows that the store really holds data for. */
    default long storedRows() {
        return length();
    }

    /** The same values in one dimension, so that a part of a long row can be read. Not every store can. */
    default Dataset flattened() {
        throw new UnsupportedOperationException();
    }

    default long valuesPerRow() {
        return LongStream.of(rowShape()).reduce(1, Math::multiplyExact);
    }

    /** Whether each row is one number. */
    default boolean isNumbers() {
        return type().isNumber() && valuesPerRow() == 1;
    }

    /** Whether rows can be copied to another file byte for byte. */
    default boolean isCopyable() {
        long rowBytes = valuesPerRow() * type().size();
        return type().isSelfContained() && rowBytes > 0 && rowBytes <= MAX_ROW_BYTES;
    }

    default void readDoubles(long first, int count, double[] into) {
        read(first, count, bytes -> type().toDoubles(bytes, count, into));
    }

    default void readLongs(long first, int count, long[] into) {
        read(first, count, bytes -> type().toLongs(bytes, count, into));
    }
}
