package org.beamweight.openpmd.species;

import java.util.OptionalDouble;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.WeightUnit;

/**
 * Where a species keeps its weights, and what they mean.
 *
 * @param path the component, which a file may lack: then each weight is 1
 * @param sign -1 if they are stored as negative numbers
 * @param blank whether all are stored as zero, as codes do for a bunch without charge; then each reads as 1
 * @param perWeight what a stored weight of 1 counts as in the records that are marked as macro-weighted
 */
public record Weights(String path, WeightUnit unit, double sign, boolean blank, double perWeight) {
    /** Positive weights. */
    public static Weights of(String path, WeightUnit unit) {
        return new Weights(path, unit, 1, false, unit.scale());
    }

    /** The factor that takes a beam's weights to stored ones, if its description determines it. */
    public OptionalDouble factorFor(BeamDescription beam) {
        WeightUnit from = beam.weightUnit();
        double ratio = sign * from.scale() / unit.scale();
        if (from.kind() == unit.kind()) {
            return OptionalDouble.of(ratio);
        }
        if (from.kind() == WeightUnit.Kind.RELATIVE && blank) {
            return OptionalDouble.of(0);
        }
        if (from.kind() == WeightUnit.Kind.RELATIVE
                || unit.kind() == WeightUnit.Kind.RELATIVE
                || beam.species().isEmpty()) {
            return OptionalDouble.empty();
        }
        // The weights of neutral particles have no other meaning than their number.
        double charge = Math.abs(beam.species().get().chargeCoulombs());
        return OptionalDouble.of(
                charge == 0 ? ratio : unit.kind() == WeightUnit.Kind.COULOMBS ? ratio * charge : ratio / charge);
    }
}
