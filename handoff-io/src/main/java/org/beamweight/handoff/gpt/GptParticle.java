package org.beamweight.handoff.gpt;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;

/** The mass and the signed charge of one real particle, as a row gives them. Either is NaN if it is left to the deck. */
record GptParticle(double massKg, double chargeCoulombs) {
    /** GPT's text has four digits, so its constants are off by up to half a unit in the last. */
    private static final double FOUR_DIGITS = 5e-4;

    /** No ion has a higher charge state. */
    private static final double HIGHEST_CHARGE_STATE = 120;

    /**
     * The real particle, if q is the charge of a whole macro-particle. Then m is either the real particle's or the
     * macro-particle's too.
     */
    Optional<GptParticle> ifMacroCharge(Optional<Species> stated) {
        double coulombs = Math.abs(chargeCoulombs);
        if (!(coulombs > HIGHEST_CHARGE_STATE * Units.E) || Double.isInfinite(coulombs)) {
            return Optional.empty();
        }
        double sign = Math.signum(chargeCoulombs);
        if (Double.isNaN(massKg)) {
            double each =
                    stated.map(Species::chargeCoulombs).filter(q -> q != 0).orElse(Units.E);
            return Optional.of(new GptParticle(massKg, Math.copySign(each, sign)));
        }
        return Stream.concat(stated.stream(), Species.KNOWN.stream())
                .filter(real -> real.chargeCoulombs() != 0)
                .filter(real -> mismatch(real) < FOUR_DIGITS
                        || Math.abs(massKg / coulombs * Math.abs(real.chargeCoulombs()) / real.massKg() - 1)
                                < FOUR_DIGITS)
                .findFirst()
                .map(real -> new GptParticle(real.massKg(), Math.copySign(real.chargeCoulombs(), sign)));
    }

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
