package org.beamweight.handoff.elegant;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleRecord;
import org.beamweight.kit.Numbers;

/** The types of SDDS values. A number is carried in 64 bits: a whole one as it is, a real one as a double's bits. */
enum SddsType {
    DOUBLE(8, ParticleRecord.Type.REAL),
    FLOAT(4, ParticleRecord.Type.REAL),
    LONG64(8, ParticleRecord.Type.SIGNED),
    ULONG64(8, ParticleRecord.Type.UNSIGNED),
    LONG(4, ParticleRecord.Type.SIGNED),
    ULONG(4, ParticleRecord.Type.UNSIGNED),
    SHORT(2, ParticleRecord.Type.SIGNED),
    USHORT(2, ParticleRecord.Type.UNSIGNED),
    CHARACTER(1, ParticleRecord.Type.OPAQUE),
    STRING(4, ParticleRecord.Type.OPAQUE);

    /** In a binary file; for a string, those of its length. */
    final int bytes;

    final ParticleRecord.Type carried;

    SddsType(int bytes, ParticleRecord.Type carried) {
        this.bytes = bytes;
        this.carried = carried;
    }

    static SddsType named(String name) {
        return Stream.of(values())
                .filter(type -> type.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new BeamweightException("the SDDS type " + Numbers.quoted(name) + " is not supported"));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isNumber() {
        return carried != ParticleRecord.Type.OPAQUE;
    }

    /** The first SDDS version that has this type. */
    int version() {
        return this == LONG64 || this == ULONG64 ? 5 : carried == ParticleRecord.Type.UNSIGNED ? 2 : 1;
    }

    double toDouble(long bits) {
        return carried == ParticleRecord.Type.REAL ? Double.longBitsToDouble(bits) : bits;
    }

    long get(ByteBuffer in) {
        return switch (this) {
            case FLOAT -> Double.doubleToRawLongBits(in.getFloat());
            case LONG, STRING -> in.getInt();
            case ULONG -> in.getInt() & 0xFFFFFFFFL;
            case SHORT -> in.getShort();
            case USHORT -> in.getShort() & 0xFFFF;
            case CHARACTER -> in.get() & 0xFF;
            default -> in.getLong();
        };
    }

    void put(ByteBuffer out, long bits) {
        long stored = this == FLOAT ? Float.floatToRawIntBits((float) Double.longBitsToDouble(bits)) : bits;
        switch (bytes) {
            case Long.BYTES -> out.putLong(stored);
            case Integer.BYTES -> out.putInt((int) stored);
            case Short.BYTES -> out.putShort((short) stored);
            default -> out.put((byte) stored);
        }
    }

    /** The bits of a number in text, or nothing if it is none. */
    OptionalLong parse(String text) {
        if (carried != ParticleRecord.Type.REAL && text.matches("[-+]?\\d{1,20}")) {
            return OptionalLong.of(new BigInteger(text).longValue());
        }
        OptionalDouble value = Numbers.parse(text);
        if (value.isEmpty()) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(
                carried == ParticleRecord.Type.REAL
                        ? Double.doubleToRawLongBits(value.getAsDouble())
                        : (long) value.getAsDouble());
    }

    String format(long bits) {
        return switch (carried) {
            case REAL -> Double.toString(Double.longBitsToDouble(bits));
            case SIGNED -> Long.toString(bits);
            case UNSIGNED -> Long.toUnsignedString(bits);
            case OPAQUE -> String.valueOf((char) bits);
        };
    }
}
