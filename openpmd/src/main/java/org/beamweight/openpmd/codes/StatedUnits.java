package org.beamweight.openpmd.codes;

import java.util.Map;
import java.util.Optional;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;

/** Tells what a coordinate or a weight measures from its {@code unitDimension}. */
final class StatedUnits {
    private static final Map<String, Quantity> QUANTITIES = Map.of(
            "position/x", Quantity.X,
            "position/y", Quantity.Y,
            "position/z", Quantity.Z,
            "time", Quantity.T,
            "momentum/x", Quantity.PX,
            "momentum/y", Quantity.PY,
            "momentum/z", Quantity.PZ);
    private static final Map<Quantity, Quantity> OVER_MC =
            Map.of(Quantity.PX, Quantity.UX, Quantity.PY, Quantity.UY, Quantity.PZ, Quantity.UZ);
    private static final Map<Dimension, String> DENSITIES = Map.of(
            Dimension.of(-1),
            "per metre, as in a 2D simulation",
            Dimension.of(-2),
            "per square metre, as in a 1D simulation",
            Dimension.DENSITY,
            "a density");

    /** In kg m/s this is 2e14 eV/c, above any beam; as p/mc it is 30 um/s, below any. */
    private static final double LARGEST_MOMENTUM_SI = 1e-13;

    /** Electrons of 5 TeV. A larger number without a unit is more likely to be in eV/c. */
    private static final double LARGEST_BETA_GAMMA = 1e7;

    private StatedUnits() {}

    static Coordinate coordinate(Reading reading, Column column, double unit, double offset) {
        Quantity quantity = QUANTITIES.getOrDefault(column.path(), Quantity.OTHER);
        if (quantity == Quantity.OTHER) {
            return new Coordinate(column.path(), quantity, unit, offset);
        }
        boolean momentum = OVER_MC.containsKey(quantity);
        Dimension usual = momentum ? Dimension.MOMENTUM : quantity == Quantity.T ? Dimension.TIME : Dimension.LENGTH;
        Dimension stated = column.dimension().orElse(Dimension.NONE);
        String record = Records.recordOf(column.path());
        // openPMD-api writes a dimension of zeros where its user set none.
        if (stated.equals(usual)
                || stated.equals(Dimension.NONE)
                        && (!momentum || largestMomentum(reading.stored) < LARGEST_MOMENTUM_SI)) {
            if (!stated.equals(usual) && column.dimension().isPresent()) {
                reading.assumptions.add(
                        record + " is marked as a pure number, and is taken to be in " + usual.unitSI());
            }
            return new Coordinate(column.path(), quantity, unit, offset);
        }
        if (stated.equals(usual.times(Dimension.VELOCITY)) && (momentum || quantity == Quantity.T)) {
            return new Coordinate(column.path(), quantity, unit / Units.C, offset / Units.C);
        }
        Quantity overMc = OVER_MC.getOrDefault(quantity, quantity);
        if (momentum && stated.equals(Dimension.VELOCITY)) {
            return new Coordinate(column.path(), overMc, unit / Units.C, offset / Units.C);
        }
        if (momentum
                && column.dimension().equals(Optional.of(Dimension.NONE))
                && largestMomentum(reading.stored) < LARGEST_BETA_GAMMA) {
            reading.assumptions.add("momentum is marked as a pure number, and is taken to be p/mc");
            return new Coordinate(column.path(), overMc, unit, offset);
        }
        return reading.undetermined(
                column,
                Unknown.Fact.UNIT,
                stated.equals(Dimension.NONE)
                        ? record + " has no dimension, and is too large for kg m/s; set its unitSI and unitDimension"
                        : "the unitDimension of " + record + " is that of " + stated + ", not of " + usual);
    }

    static WeightUnit weightUnit(Reading reading, Column weight, double scale) {
        Dimension stated = weight.dimension().orElse(Dimension.NONE);
        if (weight.attributes().has(Records.UNKNOWN_UNIT)) {
            return relative(reading, "relative");
        }
        if (stated.equals(Dimension.NONE) || stated.equals(Dimension.CHARGE)) {
            return new WeightUnit(
                    stated.equals(Dimension.NONE) ? WeightUnit.Kind.PARTICLES : WeightUnit.Kind.COULOMBS, scale);
        }
        return relative(reading, DENSITIES.getOrDefault(stated, stated.toString()));
    }

    /** For a simulation on a Cartesian grid of one or two axes. */
    static WeightUnit perMissingAxes(Reading reading, int axes) {
        return relative(reading, DENSITIES.getOrDefault(Dimension.of(axes - 3), "relative"));
    }

    static WeightUnit relative(Reading reading, String what) {
        reading.beam.unknown(Unknown.Fact.CHARGE, "the weights are " + what);
        return WeightUnit.RELATIVE;
    }

    /** The size of the first momentum that is not zero, times its unitSI. */
    private static double largestMomentum(StoredSpecies stored) {
        return stored.coordinates().stream()
                .filter(column -> column.path().startsWith("momentum/"))
                .mapToDouble(column -> Math.abs(column.find(stored.count, p -> Math.abs(p) > 0) * column.unitSI()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
