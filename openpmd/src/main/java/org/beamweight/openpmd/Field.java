package org.beamweight.openpmd;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/**
 * How one component of a species is made from a beam's columns, and the reverse.
 *
 * @param path relative to the species; a coordinate or a record of the beam has the same name
 * @param type the type to write
 * @param constant whether to write a constant component if all values turn out equal
 * @param weightPower the power of the weight in SI units that stored values include
 */
record Field(
        String path,
        Role role,
        Attributes attributes,
        Datatype type,
        long[] rowShape,
        boolean constant,
        double weightPower) {
    /** Where the values come from. */
    enum Role {
        COORDINATE,
        WEIGHT,
        /** A record of whole numbers. */
        INTEGERS,
        /** A record of floating-point numbers. */
        REALS,
        /** A record of any other type, carried as one record of the beam for every 8 bytes. */
        BYTES,
        /** A constant component that is copied with a new shape. */
        CONSTANT,
        /** BeamPhysics' status, for a beam that comes with none of its own. */
        STATUS,
        /** Ids in AMReX's form, for a beam that comes with none of its own. */
        AMREX_ID,
        /** Recomputed from the momentum. Bmad reads it in place of momentum/z. */
        TOTAL_MOMENTUM,
        /** Recomputed from the momentum. */
        GAMMA
    }

    /** A float64 field of the values of one real particle. */
    static Field of(String path, Role role, Attributes attributes) {
        return new Field(path, role, attributes, Datatype.FLOAT64, new long[0], false, 0);
    }

    Field as(Datatype newType) {
        return new Field(path, role, attributes, newType, rowShape, constant, weightPower);
    }

    int rowBytes() {
        return (int) LongStream.of(rowShape).reduce(type.size(), Math::multiplyExact);
    }

    /** The names of the beam's records that carry this field. */
    List<String> recordNames() {
        return switch (role) {
            case INTEGERS, REALS -> List.of(path);
            case BYTES ->
                IntStream.range(0, (rowBytes() + 7) / 8)
                        .mapToObj(word -> word == 0 ? path : path + "#" + word)
                        .toList();
            default -> List.of();
        };
    }

    double unitSI() {
        return attributes.number("unitSI", 1);
    }
}
