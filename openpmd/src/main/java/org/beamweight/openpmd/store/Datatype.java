package org.beamweight.openpmd.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The type of a stored value of fixed size, and how to read it as a number. Immutable. */
public final class Datatype {
    public static final Datatype FLOAT64 = of(Kind.FLOAT, 8, true, ByteOrder.LITTLE_ENDIAN);
    public static final Datatype FLOAT32 = of(Kind.FLOAT, 4, true, ByteOrder.LITTLE_ENDIAN);

    /** One byte that is 0 or 1. */
    public static final Datatype BOOLEAN = of(Kind.ENUM, 1, true, ByteOrder.LITTLE_ENDIAN);

    /** What the bytes of a value mean. */
    public enum Kind {
        /** Of 1, 2, 4 or 8 bytes. */
        INTEGER,
        /** An integer that stands for a name. Without a definition it is a boolean. */
        ENUM,
        /** IEEE 754, of 2, 4, 8 or 16 bytes. */
        FLOAT,
        /** The 80 bits of an x86 {@code long double}, in 16 bytes. */
        X87,
        /** UTF-8, padded with zeros. */
        TEXT,
        /** Anything else that means the same in another file. */
        BYTES,
        /** A place in its own file. */
        POINTER
    }

    private final Kind kind;
    private final int size;
    private final boolean signed;
    private final ByteOrder order;
    private final byte @Nullable [] definition;

    private Datatype(Kind kind, int size, boolean signed, ByteOrder order, byte @Nullable [] definition) {
        this.kind = kind;
        this.size = size;
        this.signed = signed;
        this.order = order;
        this.definition = definition;
    }

    public static Datatype of(Kind kind, int bytes, boolean signed, ByteOrder order) {
        return new Datatype(kind, bytes, signed, order, null);
    }

    /** A little-endian integer. */
    public static Datatype integer(int bytes, boolean signed) {
        return of(Kind.INTEGER, bytes, signed, ByteOrder.LITTLE_ENDIAN);
    }

    /** The same type with its writable store's own account of it, such as the names in an enum or a compound. */
    public Datatype definedBy(byte[] bytes) {
        return new Datatype(kind, size, signed, order, bytes.clone());
    }

    public Optional<byte[]> definition() {
        return Optional.ofNullable(definition).map(byte[]::clone);
    }

    public Kind kind() {
        return kind;
    }

    /** Bytes per value. */
    public int size() {
        return size;
    }

    public ByteOrder order() {
        return order;
    }

    public boolean isSigned() {
        return signed;
    }

    public boolean isInteger() {
        return kind == Kind.INTEGER;
    }

    public boolean isFloat() {
        return kind == Kind.FLOAT || kind == Kind.X87;
    }

    public boolean isNumber() {
        return isInteger() || isFloat() || kind == Kind.ENUM;
    }

    /** Whether a value means the same in another file. */
    public boolean isSelfContained() {
        return kind != Kind.POINTER;
    }

    /** Decodes {@code n} numbers from the start of a buffer. */
    public void toDoubles(ByteBuffer bytes, int n, double[] into) {
        bytes.order(order).position(0);
        if (isFloat() && size == 8) {
            bytes.asDoubleBuffer().get(into, 0, n);
        } else if (isFloat() && size == 4) {
            for (int i = 0; i < n; i++) {
                into[i] = bytes.getFloat(4 * i);
            }
        } else if (isFloat()) {
            for (int i = 0; i < n; i++) {
                into[i] = size == 2 ? half(bytes.getShort(2 * i)) : longDouble(bytes, 16 * i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                long value = integerAt(bytes, i);
                into[i] = value >= 0 || signed ? value : value + 0x1p64;
            }
        }
    }

    /** Decodes {@code n} integers from the start of a buffer. */
    public void toLongs(ByteBuffer bytes, int n, long[] into) {
        bytes.order(order);
        for (int i = 0; i < n; i++) {
            into[i] = integerAt(bytes, i);
        }
    }

    private long integerAt(ByteBuffer bytes, int i) {
        long value = switch (size) {
            case 1 -> bytes.get(i);
            case 2 -> bytes.getShort(2 * i);
            case 4 -> bytes.getInt(4 * i);
            default -> bytes.getLong(8 * i);
        };
        return signed || size == 8 ? value : value & (1L << 8 * size) - 1;
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude = exponent == 0x1F
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return bits < 0 ? -magnitude : magnitude;
    }

    private double longDouble(ByteBuffer bytes, int at) {
        boolean x87 = kind == Kind.X87;
        int signAndExponent = bytes.getShort(at + (x87 ? 8 : 14));
        int exponent = signAndExponent & 0x7FFF;
        long fraction = x87 ? bytes.getLong(at) << 1 : bytes.getLong(at + 6);
        double magnitude = exponent == 0x7FFF
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0 ? 0 : Math.scalb(1 + (fraction >>> 1) * 0x1p-63, exponent - 16383);
        return signAndExponent < 0 ? -magnitude : magnitude;
    }
}
