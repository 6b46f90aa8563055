package org.beamweight.openpmd.species;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/** The names and the attributes that the standard gives to records. */
public final class Records {
    public static final String STATUS = "particleStatus";
    public static final String PATCHES = "particlePatches";

    /** Attributes of our own, for what the standard has no place for. */
    public static final String FREQUENCY = "bunchFrequencyHz";

    public static final String BETA_GAMMA = "referenceBetaGamma";
    public static final String REFERENCE_Z = "referenceZ";

    /** Marks a component whose unit the source did not state, although the standard demands one. */
    public static final String UNKNOWN_UNIT = "unitIsUnknown";

    /** The reduced Planck constant in J s, which is the unit of spin. */
    public static final Unit HBAR = new Unit(Dimension.of(2, 1, -1), 1.054571817e-34);

    private static final Map<String, String> OFFSETS = Map.of(
            "position", "positionOffset",
            "momentum", "momentumOffset",
            "time", "timeOffset",
            "totalMomentum", "totalMomentumOffset");

    private Records() {}

    /** The record that a component belongs to. */
    public static String recordOf(String component) {
        int slash = component.indexOf('/');
        return slash < 0 ? component : component.substring(0, slash);
    }

    /** The path of the component that is added to this one, or "". */
    public static String offsetOf(String component) {
        String record = recordOf(component);
        return OFFSETS.containsKey(record) ? OFFSETS.get(record) + component.substring(record.length()) : "";
    }

    /** For a value that does not grow with the number of particles, such as a position. */
    public static Attributes intensive(Dimension dimension) {
        return attributes(dimension, 0, 0);
    }

    /** For one real particle's share of a value that does, such as a momentum. */
    public static Attributes extensive(Dimension dimension) {
        return attributes(dimension, 0, 1);
    }

    /** The field of weights that are stored under this path. */
    public static Field weights(Weights weights) {
        WeightUnit.Kind kind = weights.unit().kind();
        Attributes attributes = attributes(kind == WeightUnit.Kind.COULOMBS ? Dimension.CHARGE : Dimension.NONE, 1, 1)
                .with("unitSI", weights.unit().scale());
        return Field.of(
                weights.path(),
                Field.Role.WEIGHT,
                kind == WeightUnit.Kind.RELATIVE ? attributes.with(UNKNOWN_UNIT, Attribute.uint32(1)) : attributes);
    }

    /** The field of a beam's record that no file has laid out. */
    public static Field field(ParticleRecord record, Unit unit) {
        Attributes attributes = intensive(unit.dimension()).with("unitSI", unit.scaleSI());
        return record.type() == ParticleRecord.Type.REAL
                ? Field.of(record.name(), Field.Role.REALS, attributes)
                : Field.of(record.name(), Field.Role.INTEGERS, attributes)
                        .as(Datatype.integer(8, record.type() == ParticleRecord.Type.SIGNED && !isId(record.name())));
    }

    /** The constant records that say which particle a species holds. */
    public static List<Field> massAndCharge(Species species) {
        return List.of(
                Field.constant("mass", extensive(Dimension.MASS), species.massKg()),
                Field.constant("charge", extensive(Dimension.CHARGE), species.chargeCoulombs()));
    }

    public static boolean isId(String name) {
        return name.equals(ParticleRecord.ID) || name.equals(ParticleRecord.PARENT_ID);
    }

    /** The dimension in an object's attributes, if they hold one. */
    public static Optional<Dimension> dimension(Attributes attributes) {
        return attributes
                .get("unitDimension")
                .map(Attribute::numbers)
                .filter(powers -> powers.length > 0 && powers.length <= 7)
                .map(Dimension::of);
    }

    private static Attributes attributes(Dimension dimension, int macroWeighted, double weightingPower) {
        return Attributes.NONE
                .with("unitDimension", Attribute.array(dimension.powers()))
                .with("timeOffset", 0)
                .with("macroWeighted", Attribute.uint32(macroWeighted))
                .with("weightingPower", weightingPower);
    }
}
