package org.beamweight.hdf5.h5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** An HDF5 datatype in its encoded form, so that values of any fixed-size type can be copied to another file. */
public final class Datatype {
    public static final Datatype FLOAT64 = new Datatype(FloatingPoint.DOUBLE.toBuffer());
    public static final Datatype FLOAT32 = new Datatype(FloatingPoint.FLOAT.toBuffer());

    private static final int INTEGER = 0;
    private static final int FLOAT = 1;
    private static final int STRING = 3;
    private static final int COMPOUND = 6;
    private static final int ENUM = 8;
    private static final int VARIABLE_LENGTH = 9;
    private static final Set<Integer> SELF_CONTAINED = Set.of(INTEGER, FLOAT, STRING, 4, 5, ENUM, 11);

    private final byte[] encoded;
    private final int typeClass;
    private final int size;

    Datatype(ByteBuffer message) {
        encoded = new byte[message.remaining()];
        message.get(encoded);
        typeClass = encoded[0] & 0xF;
        size = fields().getInt(4);
        // Versions 4 and 5 encode these as version 3 does, which older libraries read.
        if ((typeClass == ENUM || typeClass == COMPOUND) && encoded[0] >> 4 > 3) {
            encoded[0] = (byte) (3 << 4 | typeClass);
        }
    }

    /** A little-endian integer. */
    public static Datatype integer(int bytes, boolean signed) {
        return new Datatype(new FixedPoint(bytes, signed).toBuffer());
    }

    /** A null-terminated string of fixed length. */
    static Datatype string(int bytes, boolean utf8) {
        ByteBuffer message = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        return new Datatype(message.put(0, (byte) (1 << 4 | STRING))
                .put(1, (byte) (utf8 ? 0x10 : 0))
                .putInt(4, bytes));
    }

    /** Bytes per value. */
    public int size() {
        return size;
    }

    public boolean isInteger() {
        return typeClass == INTEGER && Integer.bitCount(size) == 1 && size <= 8;
    }

    public boolean isSigned() {
        return (encoded[1] & 8) != 0;
    }

    /** Half, single, double or x87 extended precision, in the IEEE layout. */
    public boolean isFloat() {
        if (typeClass != FLOAT) {
            return false;
        }
        int mantissaBits = encoded[15];
        return size == 2 && mantissaBits == 10
                || size == 4 && mantissaBits == 23
                || size == 8 && mantissaBits == 52
                || size == 16 && (mantissaBits == 64 || mantissaBits == 112) && order() == ByteOrder.LITTLE_ENDIAN;
    }

    public boolean isNumber() {
        return isInteger() || isFloat() || typeClass == ENUM && base().isInteger();
    }

    /** Whether a value means the same in another file: it holds no pointer into this one. */
    public boolean isSelfContained() {
        if (typeClass != COMPOUND) {
            return SELF_CONTAINED.contains(typeClass);
        }
        try {
            return ((CompoundDataType) DataType.readDataType(fields()))
                    .getMembers().stream()
                            .allMatch(member ->
                                    SELF_CONTAINED.contains(member.getDataType().getDataClass()));
        } catch (HdfException unknownMember) {
            return false;
        }
    }

    boolean isString() {
        return typeClass == STRING;
    }

    boolean isVariableString() {
        return typeClass == VARIABLE_LENGTH && (encoded[1] & 0xF) == 1;
    }

    ByteBuffer fields() {
        return ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Decodes {@code n} numbers from the start of a buffer. */
    void toDoubles(ByteBuffer bytes, int n, double[] into) {
        if (typeClass == ENUM) {
            base().toDoubles(bytes, n, into);
            return;
        }
        bytes.order(order()).position(0);
        if (typeClass == FLOAT && size == 8) {
            bytes.asDoubleBuffer().get(into, 0, n);
        } else if (typeClass == FLOAT && size == 4) {
            for (int i = 0; i < n; i++) {
                into[i] = bytes.getFloat(4 * i);
            }
        } else if (typeClass == FLOAT) {
            for (int i = 0; i < n; i++) {
                into[i] = size == 2 ? FloatingPoint.toFloat(bytes.getShort(2 * i)) : longDouble(bytes, 16 * i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                long value = integerAt(bytes, i);
                into[i] = value >= 0 || isSigned() ? value : value + 0x1p64;
            }
        }
    }

    /** Decodes {@code n} integers from the start of a buffer. */
    void toLongs(ByteBuffer bytes, int n, long[] into) {
        bytes.order(order());
        for (int i = 0; i < n; i++) {
            into[i] = integerAt(bytes, i);
        }
    }

    private long integerAt(ByteBuffer bytes, int i) {
        long signed = switch (size) {
            case 1 -> bytes.get(i);
            case 2 -> bytes.getShort(2 * i);
            case 4 -> bytes.getInt(4 * i);
            default -> bytes.getLong(8 * i);
        };
        return isSigned() || size == 8 ? signed : signed & (1L << 8 * size) - 1;
    }

    private double longDouble(ByteBuffer bytes, int at) {
        boolean x87 = encoded[15] == 64;
        int signAndExponent = bytes.getShort(at + (x87 ? 8 : 14));
        int exponent = signAndExponent & 0x7FFF;
        long fraction = x87 ? bytes.getLong(at) << 1 : bytes.getLong(at + 6);
        double magnitude = exponent == 0x7FFF
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0 ? 0 : Math.scalb(1 + (fraction >>> 1) * 0x1p-63, exponent - 16383);
        return signAndExponent < 0 ? -magnitude : magnitude;
    }

    private ByteOrder order() {
        return (encoded[1] & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private Datatype base() {
        return new Datatype(fields().position(8));
    }
}
