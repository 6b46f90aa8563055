package org.beamweight.openpmd.codes;

import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.StoredSpecies;

/** Warp, the forerunner of WarpX. Only its meshes show that a run had fewer than three dimensions. */
final class Warp extends Standard {
    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.root().text("software").equals("warp");
    }

    @Override
    WeightUnit weightUnit(Reading reading, Column weight) {
        int axes = reading.stored.cartesianAxes().orElse(3);
        return axes < 3 ? StatedUnits.perMissingAxes(reading, axes) : super.weightUnit(reading, weight);
    }
}
