package org.beamweight.hdf5.h5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.Datatype.Kind;

/** HDF5's datatype message. A type that was read keeps its message, so that any type can be written again. */
final class TypeMessage {
    private static final int INTEGER = 0;
    private static final int FLOAT = 1;
    private static final int STRING = 3;
    private static final int COMPOUND = 6;
    private static final int ENUM = 8;
    private static final int VARIABLE_LENGTH = 9;
    private static final int VERSION_1 = 1 << 4;
    private static final int VERSION_3 = 3 << 4;
    private static final Set<Integer> SELF_CONTAINED = Set.of(INTEGER, FLOAT, STRING, 4, 5, ENUM, 11);

    private TypeMessage() {}

    static Datatype decode(ByteBuffer message) {
        byte[] encoded = new byte[message.remaining()];
        message.get(encoded);
        int typeClass = encoded[0] & 0xF;
        // Versions 4 and 5 encode these as version 3 does, which older libraries read.
        if ((typeClass == ENUM || typeClass == COMPOUND) && encoded[0] >> 4 > 3) {
            encoded[0] = (byte) (VERSION_3 | typeClass);
        }
        // An enum's sign and byte order are those of its base type, which follows at once.
        int flags = encoded[typeClass == ENUM ? 9 : 1];
        ByteOrder order = (flags & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer fields = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
        return Datatype.of(kind(fields, order), fields.getInt(4), (flags & 8) != 0, order)
                .definedBy(encoded);
    }

    static boolean isVariableString(Datatype type) {
        ByteBuffer message = encode(type);
        return (message.get(0) & 0xF) == VARIABLE_LENGTH && (message.get(1) & 0xF) == 1;
    }

    static ByteBuffer encode(Datatype type) {
        return type.definition()
                .map(ByteBuffer::wrap)
                .orElseGet(() -> define(type))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The type of these strings: marked as UTF-8 only where they need it, since old readers take only ASCII. */
    static Datatype forText(Datatype type, byte[] text) {
        boolean ascii = true;
        for (byte b : text) {
            ascii &= b >= 0;
        }
        return ascii || type.kind() != Kind.TEXT || type.definition().isPresent()
                ? type
                : type.definedBy(define(type).put(1, (byte) 0x10).array());
    }

    private static Kind kind(ByteBuffer fields, ByteOrder order) {
        int typeClass = fields.get(0) & 0xF;
        int size = fields.getInt(4);
        boolean word = Integer.bitCount(size) == 1 && size <= 8;
        if (typeClass == INTEGER && word) {
            return Kind.INTEGER;
        }
        if (typeClass == ENUM && word && (fields.get(8) & 0xF) == INTEGER) {
            return Kind.ENUM;
        }
        if (typeClass == FLOAT) {
            int mantissaBits = fields.get(15);
            boolean wide = size == 16 && order == ByteOrder.LITTLE_ENDIAN;
            if (wide && mantissaBits == 64) {
                return Kind.X87;
            }
            return (wide || word && size > 1) && mantissaBits == ieeeMantissaBits(size) ? Kind.FLOAT : Kind.BYTES;
        }
        if (typeClass == STRING) {
            return Kind.TEXT;
        }
        return SELF_CONTAINED.contains(typeClass) || typeClass == COMPOUND && hasPlainMembers(fields)
                ? Kind.BYTES
                : Kind.POINTER;
    }

    private static boolean hasPlainMembers(ByteBuffer compound) {
        try {
            return ((CompoundDataType) DataType.readDataType(compound.slice().order(ByteOrder.LITTLE_ENDIAN)))
                    .getMembers().stream()
                            .allMatch(member ->
                                    SELF_CONTAINED.contains(member.getDataType().getDataClass()));
        } catch (HdfException unknownMember) {
            return false;
        }
    }

    private static int ieeeMantissaBits(int bytes) {
        return switch (bytes) {
            case 2 -> 10;
            case 4 -> 23;
            case 8 -> 52;
            default -> 112;
        };
    }

    /** The message for a type that did not come from an HDF5 file. */
    private static ByteBuffer define(Datatype type) {
        ByteBuffer message = switch (type.kind()) {
            case INTEGER ->
                ByteBuffer.allocate(12)
                        .put(new FixedPoint(type.size(), type.isSigned())
                                .toBuffer()
                                .rewind())
                        .flip();
            case FLOAT, X87 -> floatingPoint(type);
            case ENUM -> bool();
            case TEXT -> start(8, VERSION_1 | STRING, 0, type.size()).flip();
            case BYTES, POINTER -> start(8, VERSION_1 | 5, 0, type.size()).flip();
        };
        boolean bigEndian = (type.isInteger() || type.isFloat()) && type.order() == ByteOrder.BIG_ENDIAN;
        return bigEndian ? message.put(1, (byte) (message.get(1) | 1)) : message;
    }

    private static ByteBuffer floatingPoint(Datatype type) {
        boolean x87 = type.kind() == Kind.X87;
        int bits = x87 ? 80 : 8 * type.size();
        int mantissaBits = x87 ? 64 : ieeeMantissaBits(type.size());
        int exponentBits = bits - 1 - mantissaBits;
        int impliedLeadingBit = x87 ? 0 : 0x20;
        return start(20, VERSION_1 | FLOAT, impliedLeadingBit | (bits - 1) << 8, type.size())
                .putShort((short) 0)
                .putShort((short) bits)
                .put(new byte[] {(byte) mantissaBits, (byte) exponentBits, 0, (byte) mantissaBits})
                .putInt((1 << exponentBits - 1) - 1)
                .flip();
    }

    /** openPMD-api takes an enum for a boolean only if TRUE comes first. */
    private static ByteBuffer bool() {
        return start(33, VERSION_3 | ENUM, 2, 1)
                .put(define(Datatype.integer(1, true)))
                .put("TRUE\0FALSE\0\1\0".getBytes(StandardCharsets.US_ASCII))
                .flip();
    }

    private static ByteBuffer start(int capacity, int versionAndClass, int flags, int size) {
        return ByteBuffer.allocate(capacity)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(versionAndClass | flags << 8)
                .putInt(size);
    }
}
