package org.beamweight.api;

import java.util.List;
import java.util.Optional;

/** A kind of real particle. */
public record Species(String name, double massKg, double chargeCoulombs) {
    public static final Species ELECTRON = of("electron", 0.51099895069, -1);
    public static final Species POSITRON = of("positron", 0.51099895069, 1);
    public static final Species PROTON = of("proton", 938.27208943, 1);

    /** The species that have a name. Of two with one mass, the more usual comes first. */
    public static final List<Species> KNOWN = List.of(
            ELECTRON,
            POSITRON,
            PROTON,
            of("antiproton", 938.27208943, -1),
            of("H-", 939.29407, -1),
            of("H2+", 1877.05516, 1),
            of("deuteron", 1875.612945, 1),
            of("muon", 105.6583755, -1),
            of("antimuon", 105.6583755, 1),
            of("photon", 0, 0));

    private static final double TOLERANCE = 1e-4;

    public Species {
        if (!(massKg >= 0) || Double.isInfinite(massKg) || !Double.isFinite(chargeCoulombs)) {
            throw new BeamweightException(
                    "a particle cannot have the mass " + massKg + " kg and the charge " + chargeCoulombs + " C");
        }
    }

    /** A species from its rest energy and its charge in units of e. */
    public static Species of(String name, double restEnergyMeV, double chargeState) {
        return new Species(name, restEnergyMeV * Units.MEV / (Units.C * Units.C), chargeState * Units.E);
    }

    /** The known species of this name, in the singular or plural and in any letter case. */
    public static Optional<Species> named(String name) {
        return KNOWN.stream()
                .filter(known -> known.name.equalsIgnoreCase(name) || (known.name + "s").equalsIgnoreCase(name))
                .findFirst();
    }

    /** A species with exactly this mass and charge, named after the known one that matches, or else "ion". */
    public static Species identify(double massKg, double chargeCoulombs) {
        Species found = new Species("ion", massKg, chargeCoulombs);
        return KNOWN.stream()
                .filter(found::matches)
                .findFirst()
                .map(known -> new Species(known.name, massKg, chargeCoulombs))
                .orElse(found);
    }

    /** Whether mass and charge agree to 1e-4, as the constants of different codes do. */
    public boolean matches(Species other) {
        return Math.abs(massKg - other.massKg) <= TOLERANCE * massKg
                && Math.abs(chargeCoulombs - other.chargeCoulombs) <= TOLERANCE * Units.E;
    }

    public double restEnergyMeV() {
        return massKg * Units.C * Units.C / Units.MEV;
    }
}
