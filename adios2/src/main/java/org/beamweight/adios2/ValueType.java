package org.beamweight.adios2;

import java.nio.ByteOrder;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.Datatype.Kind;

/** ADIOS2's types, with their numbers in each version of the format. */
enum ValueType {
    INT8(1, 0, Kind.INTEGER, 1, true),
    INT16(2, 1, Kind.INTEGER, 2, true),
    INT32(3, 2, Kind.INTEGER, 4, true),
    INT64(4, 4, Kind.INTEGER, 8, true),
    UINT8(5, 50, Kind.INTEGER, 1, false),
    UINT16(6, 51, Kind.INTEGER, 2, false),
    UINT32(7, 52, Kind.INTEGER, 4, false),
    UINT64(8, 54, Kind.INTEGER, 8, false),
    FLOAT(9, 5, Kind.FLOAT, 4, true),
    DOUBLE(10, 6, Kind.FLOAT, 8, true),
    LONG_DOUBLE(11, 7, Kind.X87, 16, true),
    STRING(14, 9, Kind.TEXT, 1, false),
    STRINGS(-1, 12, Kind.TEXT, 1, false),
    CHAR(15, 55, Kind.INTEGER, 1, true),
    // These have no counterpart in the output, and are left out as pointers are.
    FLOAT_COMPLEX(12, 10, Kind.POINTER, 8, true),
    DOUBLE_COMPLEX(13, 11, Kind.POINTER, 16, true),
    STRUCT(16, -1, Kind.POINTER, 1, false);

    final Datatype datatype;

    private final int bp5;
    private final int bp4;

    ValueType(int bp5, int bp4, Kind kind, int bytes, boolean signed) {
        this.bp5 = bp5;
        this.bp4 = bp4;
        datatype = Datatype.of(kind, bytes, signed, ByteOrder.LITTLE_ENDIAN);
    }

    static ValueType of(int version, int number) {
        for (ValueType type : values()) {
            if (number >= 0 && number == (version == 5 ? type.bp5 : type.bp4)) {
                return type;
            }
        }
        throw Metadata.damaged("there is no type " + number);
    }

    int bytes() {
        return datatype.size();
    }

    boolean isText() {
        return datatype.kind() == Kind.TEXT;
    }
}
