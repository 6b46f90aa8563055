package org.beamweight.openpmd.species;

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
 */
public record Field(
        String path, Role role, Attributes attributes, Datatype type, long[] rowShape, boolean constant, Scale scale) {
    /** Where the values come from. */
    public enum Role {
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
        /** A record of the place where each lost row stopped. The live rows are all at the value attribute. */
        PLANE,
        /** Recomputed from the momentum. Bmad reads it in place of momentum/z. */
        TOTAL_MOMENTUM,
        /** Recomputed from the momentum. */
        GAMMA
    }

    /** A float64 field of the values of one real particle. */
    public static Field of(String path, Role role, Attributes attributes) {
        return new Field(path, role, attributes, Datatype.FLOAT64, new long[0], false, Scale.NONE);
    }

    /** A constant component. Its unit is SI, unless the attributes give another. */
    public static Field constant(String path, Attributes attributes, double value) {
        return of(path, Role.CONSTANT, attributes.with("value", value).with("unitSI", attributes.number("unitSI", 1)));
    }

    public Field as(Datatype newType) {
        return new Field(path, role, attributes, newType, rowShape, constant, scale);
    }

    public Field with(Attributes newAttributes) {
        return new Field(path, role, newAttributes, type, rowShape, constant, scale);
    }

    public Field with(Scale newScale) {
        return new Field(path, role, attributes, type, rowShape, constant, newScale);
    }

    public int rowBytes() {
        return (int) LongStream.of(rowShape).reduce(type.size(), Math::multiplyExact);
    }

    /** The names of the beam's records that carry this field. */
    public List<String> recordNames() {
        return switch (role) {
            case INTEGERS, REALS, PLANE -> List.of(path);
            case BYTES ->
                IntStream.range(0, (rowBytes() + 7) / 8)
                        .mapToObj(word -> word == 0 ? path : path + "#" + word)
                        .toList();
            default -> List.of();
        };
    }

    public double unitSI() {
        return attributes.number("unitSI", 1);
    }

    public boolean isZero() {
        return role == Role.CONSTANT && attributes.number("value", Double.NaN) == 0;
    }
}
