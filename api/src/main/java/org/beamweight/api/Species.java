package org.beamweight.api;

import java.util.List;
import java.util.Optional;

/** A kind of real particle. An ion is named by its formula and its charge state, as in {@code #12C+6}. */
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
        return SpeciesNames.named(name);
    }

    /**
     * Reads a particle as a user writes it: a name ({@code anti-proton}), a symbol ({@code e-}, {@code p}), an ion
     * ({@code #12C+6}, {@code H2O+}), or a rest energy and a charge state ({@code 11.178GeV:+6}).
     *
     * @throws InvalidOptionException if the text names no particle, or more than one
     * @since 1.1.0
     */
    public static Species parse(String text) {
        return SpeciesNames.parse(text);
    }

    /**
     * As {@link #parse}, but also takes an ion without its charge state, such as {@code #238U}, for a file that has one
     * in each row. That has the neutral atom's mass, and {@link #lacksChargeState}.
     *
     * @since 1.2.0
     */
    public static Species parseStated(String text) {
        String formula = text.strip().replaceFirst("^(?=\\d)", "#");
        return Optional.of(formula)
                .filter(Ions::isFormula)
                .flatMap(atom -> Ions.of(atom, 0))
                .map(neutral -> new Species(formula, neutral.massKg, 0))
                .orElseGet(() -> parse(text));
    }

    /**
     * Whether this is an ion that {@link #parseStated} took without its charge state.
     *
     * @since 1.2.0
     */
    public boolean lacksChargeState() {
        return chargeCoulombs == 0 && Ions.isFormula(name);
    }

    /**
     * The species that openPMD's SpeciesType extension names, if its mass and charge follow from that.
     *
     * @param chargeState in units of e, which an atom or a molecule needs; NaN if it is not stated
     * @since 1.1.0
     */
    public static Optional<Species> ofType(String speciesType, double chargeState) {
        return SpeciesNames.ofType(speciesType, chargeState);
    }

    /**
     * A species with exactly this mass and charge, named after the known one or the natural isotope that
     * matches, or else "ion".
     */
    public static Species identify(double massKg, double chargeCoulombs) {
        Species found = new Species("ion", massKg, chargeCoulombs);
        return KNOWN.stream()
                .filter(found::matches)
                .findFirst()
                .or(() -> named("neutron").filter(found::matches))
                .or(() -> Ions.matching(massKg, chargeCoulombs))
                .map(known -> new Species(known.name, massKg, chargeCoulombs))
                .orElse(found);
    }

    /** Whether mass and charge agree to 1e-4, as the constants of different codes do. */
    public boolean matches(Species other) {
        return Math.abs(massKg - other.massKg) <= TOLERANCE * massKg
                && Math.abs(chargeCoulombs - other.chargeCoulombs) <= TOLERANCE * Units.E;
    }

    /**
     * The charge in units of e. It is a whole number wherever it agrees with one to 1e-4.
     *
     * @since 1.1.0
     */
    public double chargeState() {
        double state = chargeCoulombs / Units.E;
        return Math.abs(state - Math.rint(state)) <= TOLERANCE ? Math.rint(state) : state;
    }

    /**
     * The nucleus of an ion of one atom, where the name gives it.
     *
     * @since 1.1.0
     */
    public Optional<Isotope> isotope() {
        return switch (name) {
            case "proton", "H-" -> Optional.of(new Isotope("H", 1));
            case "deuteron" -> Optional.of(new Isotope("H", 2));
            default -> Ions.formula(name).flatMap(Ions::isotope);
        };
    }

    /**
     * The name in openPMD's SpeciesType extension, which leaves out the charge state: {@code anti-proton},
     * {@code #12C}, or {@code other:} and the name.
     *
     * @since 1.1.0
     */
    public String speciesType() {
        return SpeciesNames.typeOf(this);
    }

    public double restEnergyMeV() {
        return massKg * Units.C * Units.C / Units.MEV;
    }
}
