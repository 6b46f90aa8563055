package org.beamweight.handoff.epoch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import org.beamweight.api.ParticleBlock;
import org.beamweight.kit.BinaryFile;

/**
 * One number for each particle, or one for all, in an SDF file.
 *
 * @param start the byte of the first value
 * @param rows the number of values, or {@link #CONSTANT}
 * @param scale the SI value of a stored 1
 */
record SdfColumn(BinaryFile file, ByteOrder order, SdfColumn.Type type, long start, long rows, double scale) {
    static final long CONSTANT = -1;

    /** Values that differ by less than this are one number in single precision. */
    private static final double SAME = 1e-6;

    /** In the order of SDF's numbers for them, which count from 1. */
    enum Type {
        INT32(4),
        INT64(8),
        FLOAT32(4),
        FLOAT64(8);

        final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }

        static Optional<Type> of(int number) {
            return number >= 1 && number <= values().length ? Optional.of(values()[number - 1]) : Optional.empty();
        }
    }

    boolean isInteger() {
        return type == Type.INT32 || type == Type.INT64;
    }

    /** Reads values in SI units. */
    void read(long first, int count, double[] into) {
        int stored = rows == CONSTANT ? Math.min(1, count) : count;
        ByteBuffer bytes = bytes(rows == CONSTANT ? 0 : first, stored);
        for (int i = 0; i < stored; i++) {
            into[i] = scale
                    * switch (type) {
                        case INT32 -> bytes.getInt();
                        case INT64 -> bytes.getLong();
                        case FLOAT32 -> bytes.getFloat();
                        case FLOAT64 -> bytes.getDouble();
                    };
        }
        if (stored < count) {
            Arrays.fill(into, stored, count, into[0]);
        }
    }

    /** Reads a variable as a block holds a record: integers as they are, and the bits of reals. */
    void readRecord(long first, int count, long[] into) {
        if (isInteger()) {
            ByteBuffer bytes = bytes(first, count);
            for (int i = 0; i < count; i++) {
                into[i] = type == Type.INT32 ? bytes.getInt() : bytes.getLong();
            }
            return;
        }
        double[] values = new double[count];
        read(first, count, values);
        for (int i = 0; i < count; i++) {
            into[i] = Double.doubleToRawLongBits(values[i]);
        }
    }

    /** The value that all particles share, or NaN. */
    double common() {
        long total = rows == CONSTANT ? 1 : rows;
        double[] values = new double[(int) Math.min(total, ParticleBlock.DEFAULT_CAPACITY)];
        double common = Double.NaN;
        for (long first = 0; first < total; first += values.length) {
            int count = (int) Math.min(values.length, total - first);
            read(first, count, values);
            common = first == 0 ? values[0] : common;
            for (int i = 0; i < count; i++) {
                if (!(Math.abs(values[i] - common) <= SAME * Math.abs(common))) {
                    return Double.NaN;
                }
            }
        }
        return common;
    }

    private ByteBuffer bytes(long first, int count) {
        return file.read(start + first * type.bytes, Math.multiplyExact(count, type.bytes), order);
    }
}
