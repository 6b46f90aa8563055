package org.beamweight.openpmd.codes;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Weights;

/**
 * A species without a weighting, whose charge and mass are those of whole macro-particles. HiPACE++ takes such beams,
 * and counts by the charge, or else by the mass.
 *
 * @param column the record that the weights live in
 */
record MacroCharge(Column column, Optional<Species> species) {
    /** No ion has a higher charge state. */
    private static final double LARGEST_CHARGE = 200 * Units.E;

    /** Hand-made files round their constants to three digits. Of the ions, lithium is nearest to a deuteron: 4e-3. */
    static final double ROUNDING = 2e-3;

    static Optional<MacroCharge> of(Reading reading) {
        StoredSpecies stored = reading.stored;
        Column charge = stored.numbers("charge").orElse(null);
        Column mass = stored.numbers("mass").orElse(null);
        Column column = charge != null ? charge : mass;
        if (column == null || stored.weight().isPresent()) {
            return Optional.empty();
        }
        double first = Math.abs(column.find(stored.count, value -> Math.abs(value) > 0) * column.unitSI());
        Optional<Species> species = charge != null && mass != null
                ? withRatio(stored.common(mass, charge, 1)
                        * mass.unitSI()
                        * Math.signum(charge.find(stored.count, q -> q != 0)))
                : Species.named(reading.beam.build().name()).or(reading.options::particle);
        double each = species.map(one -> charge != null ? Math.abs(one.chargeCoulombs()) : one.massKg())
                .orElse(0.0);
        boolean macro = each > 0
                ? Math.abs(first / each - 1) > 2 * ROUNDING || Double.isNaN(stored.common(column, null, 0)) && first > 0
                : charge != null && first > LARGEST_CHARGE;
        if (macro && (charge == null || mass == null)) {
            reading.speciesByName(Double.NaN, Double.NaN);
        }
        return macro ? Optional.of(new MacroCharge(column, species)) : Optional.empty();
    }

    Weights weights(StoredSpecies stored) {
        boolean inCharge = column.path().equals("charge");
        double each = species.map(one -> inCharge ? Math.abs(one.chargeCoulombs()) : one.massKg())
                .orElse(Units.E);
        double unit = Math.abs(column.unitSI());
        return new Weights(
                column.path(),
                inCharge
                        ? new WeightUnit(WeightUnit.Kind.COULOMBS, unit)
                        : new WeightUnit(WeightUnit.Kind.PARTICLES, unit / each),
                column.find(stored.count, value -> value != 0) < 0 ? -1 : 1,
                false,
                unit / each);
    }

    /** The known species with this mass over charge, in kg/C. */
    private static Optional<Species> withRatio(double ratio) {
        ToDoubleFunction<Species> error = known -> Math.abs(known.massKg() / known.chargeCoulombs() / ratio - 1);
        return Species.KNOWN.stream()
                .filter(known -> error.applyAsDouble(known) < ROUNDING)
                .min(Comparator.comparingDouble(error));
    }
}
