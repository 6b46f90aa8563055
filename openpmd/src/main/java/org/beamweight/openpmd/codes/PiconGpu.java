package org.beamweight.openpmd.codes;

import java.util.Optional;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.StoredSpecies;

/** PIConGPU. It follows the standard, but in 2D its weights count the particles in a slab of an arbitrary depth. */
final class PiconGpu extends Standard {
    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.root().text("software").equals("PIConGPU");
    }

    @Override
    Optional<Species> species(Reading reading) {
        StoredSpecies stored = reading.stored;
        if (stored.count > 0
                && stored.numbers("boundElectrons").isPresent()
                && Double.isNaN(common(stored, "boundElectrons"))) {
            reading.assumptions.add("the ions differ in their charge state; a cut on boundElectrons picks one");
        }
        return super.species(reading);
    }

    @Override
    WeightUnit weightUnit(Reading reading, Column weight) {
        return reading.stored.component("position/z").isEmpty()
                ? StatedUnits.relative(reading, "those of a slab one cell deep, as in a 2D simulation")
                : super.weightUnit(reading, weight);
    }
}
