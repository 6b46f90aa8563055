package org.beamweight.handoff.gpt;

import java.util.Comparator;
import java.util.Optional;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;

/** The mass and the signed charge of one real particle, as a row gives them. Either is NaN if it is left to the deck. */
record GptParticle(double massKg, double chargeCoulombs) {
    /** GPT's text has four digits, so its constants are off by up to half a unit in the last. */
    private static final double FOUR_DIGITS = 5e-4;

    Optional<Species> species() {
        if (Double.isNaN(massKg) || Double.isNaN(chargeCoulombs)) {
            return Optional.empty();
        }
        return known().or(() -> Optional.of(Species.identify(massKg, wholeCharge())));
    }

    Optional<Species> known() {
        return Species.KNOWN.stream()
                .filter(species -> species.chargeCoulombs() == wholeCharge() && mismatch(species) < FOUR_DIGITS)
                .min(Comparator.comparingDouble(this::mismatch));
    }

    /** A weight is {@code nmacro}, a number of real particles. With q and no m, it still has a charge. */
    WeightUnit weightUnit() {
        return species().isEmpty() && Math.abs(chargeCoulombs) > 0
                ? new WeightUnit(WeightUnit.Kind.COULOMBS, Math.abs(wholeCharge()))
                : WeightUnit.PARTICLES;
    }

    /** The charge in C, as a whole number of elementary charges if it is close to one. */
    double wholeCharge() {
        double whole = Math.rint(chargeCoulombs / Units.E) * Units.E;
        return Math.abs(chargeCoulombs / whole - 1) < FOUR_DIGITS ? whole : chargeCoulombs;
    }

    private double mismatch(Species species) {
        return Math.abs(massKg / species.massKg() - 1);
    }
}
