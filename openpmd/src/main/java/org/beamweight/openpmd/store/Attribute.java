package org.beamweight.openpmd.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The value of an attribute, held in memory with its type and shape. Immutable. */
public final class Attribute {
    private static final long[] SCALAR = {};

    private final Datatype type;
    private final long[] shape;
    private final byte[] bytes;

    /** An empty shape means a scalar, or no value at all if there are no bytes either. */
    public Attribute(Datatype type, long[] shape, byte[] bytes) {
        this.type = type;
        this.shape = shape.clone();
        this.bytes = bytes.clone();
    }

    public static Attribute of(String text) {
        return strings(List.of(text.getBytes(StandardCharsets.UTF_8)), SCALAR);
    }

    public static Attribute of(double value) {
        return numbers(Datatype.FLOAT64, SCALAR, value);
    }

    public static Attribute array(double... values) {
        return numbers(Datatype.FLOAT64, new long[] {values.length}, values);
    }

    public static Attribute uint32(long value) {
        return numbers(Datatype.integer(4, false), SCALAR, value);
    }

    public static Attribute int32(int value) {
        return numbers(Datatype.integer(4, true), SCALAR, value);
    }

    public static Attribute int32Array(double... values) {
        return numbers(Datatype.integer(4, true), new long[] {values.length}, values);
    }

    public static Attribute int64(long value) {
        return numbers(Datatype.integer(8, true), SCALAR, value);
    }

    /** The {@code shape} of a constant component with the given number of rows. */
    public static Attribute shape(long rows) {
        return numbers(Datatype.integer(8, false), new long[] {1}, rows);
    }

    /** Strings of fixed length, which is the only kind that every openPMD reader takes. */
    public static Attribute strings(List<byte[]> texts, long[] shape) {
        int size = 1 + texts.stream().mapToInt(text -> text.length).max().orElse(0);
        byte[] bytes = new byte[Math.multiplyExact(size, texts.size())];
        for (int i = 0; i < texts.size(); i++) {
            System.arraycopy(texts.get(i), 0, bytes, i * size, texts.get(i).length);
        }
        return new Attribute(Datatype.of(Datatype.Kind.TEXT, size, false, ByteOrder.LITTLE_ENDIAN), shape, bytes);
    }

    public Datatype type() {
        return type;
    }

    public long[] shape() {
        return shape.clone();
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /** Another number in this one's shape, and in its type where that is an integer that can hold it. */
    public Attribute withNumber(double value) {
        if (Arrays.equals(numbers(), new double[] {value})) {
            return this;
        }
        boolean whole = type.isInteger() && value == Math.rint(value) && value >= 0;
        Datatype newType = !whole
                ? Datatype.FLOAT64
                : Datatype.integer(value < 0x1p31 ? Math.max(4, type.size()) : 8, type.isSigned());
        return numbers(newType, bytes.length == type.size() ? shape : SCALAR, value);
    }

    /** The values, or none if they are not numbers. */
    public double[] numbers() {
        double[] values = new double[type.isNumber() ? bytes.length / type.size() : 0];
        if (values.length > 0) {
            type.toDoubles(ByteBuffer.wrap(bytes), values.length, values);
        }
        return values;
    }

    /** The first value, if it is a string. */
    public Optional<String> text() {
        if (type.kind() != Datatype.Kind.TEXT || bytes.length == 0) {
            return Optional.empty();
        }
        int length = 0;
        while (length < type.size() && bytes[length] != 0) {
            length++;
        }
        return Optional.of(new String(bytes, 0, length, StandardCharsets.UTF_8).strip());
    }

    private static Attribute numbers(Datatype type, long[] shape, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.size()).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            if (!type.isInteger()) {
                bytes.putDouble(value);
            } else if (type.size() == 4) {
                bytes.putInt((int) (long) value);
            } else {
                bytes.putLong((long) value);
            }
        }
        return new Attribute(type, shape, bytes.array());
    }
}
