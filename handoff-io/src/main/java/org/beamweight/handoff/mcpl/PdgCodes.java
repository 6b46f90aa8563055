package org.beamweight.handoff.mcpl;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.beamweight.api.Isotope;
import org.beamweight.api.Species;

/** The Particle Data Group's numbers for particles. An antiparticle's is negative, and a nucleus has 100ZZZAAAI. */
final class PdgCodes {
    private static final int NUCLEUS = 1_000_000_000;

    /** From here on a nucleus holds strange quarks. */
    private static final int HYPERNUCLEUS = 1_010_000_000;

    private static final int PER_PROTON = 10_000;
    private static final int PER_NUCLEON = 10;
    private static final String ANTI = "anti";
    private static final Map<Integer, Species> PARTICLES = new LinkedHashMap<>();

    static {
        named(11, "electron", "positron");
        named(13, "muon", "antimuon");
        named(15, "tau", "antitau");
        named(22, "photon");
        named(111, "pion0");
        named(211, "pion+", "pion-");
        named(2112, "neutron", "antineutron");
        named(2212, "proton", "antiproton");
        named(1_000_010_020, "deuteron", "antideuteron");
        // Rest energies in MeV are the PDG's of 2024.
        pair(12, "neutrino_e", 0, 0);
        pair(14, "neutrino_mu", 0, 0);
        pair(16, "neutrino_tau", 0, 0);
        pair(311, "kaon0", 497.611, 0);
        pair(3122, "lambda", 1115.683, 0);
        pair(3222, "sigma+", 1189.37, 1);
        pair(3212, "sigma0", 1192.642, 0);
        pair(3112, "sigma-", 1197.449, -1);
        PARTICLES.put(321, Species.of("kaon+", 493.677, 1));
        PARTICLES.put(-321, Species.of("kaon-", 493.677, -1));
        PARTICLES.put(130, Species.of("kaon0L", 497.611, 0));
        PARTICLES.put(310, Species.of("kaon0S", 497.611, 0));
        PARTICLES.put(221, Species.of("eta", 547.862, 0));
        // Geant4's own number.
        PARTICLES.put(-22, Species.of("optical_photon", 0, 0));
    }

    private PdgCodes() {}

    /** The particle of a code, if its mass is known. A nucleus is bare, and an isomer has its ground state's mass. */
    static Optional<Species> species(int code) {
        if (PARTICLES.containsKey(code)) {
            return Optional.of(PARTICLES.get(code));
        }
        long size = Math.abs((long) code);
        if (size < NUCLEUS || size >= HYPERNUCLEUS) {
            return Optional.empty();
        }
        int protons = (int) (size - NUCLEUS) / PER_PROTON;
        return Isotope.of(protons, (int) (size % PER_PROTON) / PER_NUCLEON)
                .flatMap(isotope -> Species.ofType(isotope.speciesType(), protons))
                .map(nucleus -> code > 0 ? nucleus : anti(nucleus));
    }

    /** The code of a particle. That of an ion is its nucleus's, whatever its charge state. */
    static Optional<Integer> of(Species species) {
        // The name goes first, since a neutral particle has the mass and the charge of its antiparticle.
        return find(known -> known.name().equals(species.name()) && known.matches(species))
                .or(() -> find(species::matches))
                .or(() -> nucleus(species));
    }

    /** A name that no other code has. */
    static String name(int code) {
        return species(code)
                .filter(species -> of(species).equals(Optional.of(code)))
                .map(Species::name)
                .orElse("pdg" + code);
    }

    static boolean isNucleus(int code) {
        return Math.abs((long) code) >= NUCLEUS;
    }

    private static Optional<Integer> nucleus(Species species) {
        boolean anti = species.name().startsWith(ANTI);
        return new Species(species.name().substring(anti ? ANTI.length() : 0), species.massKg(), 0)
                .isotope()
                .map(isotope -> NUCLEUS + PER_PROTON * isotope.protons() + PER_NUCLEON * isotope.massNumber())
                .map(code -> anti ? -code : code);
    }

    private static Optional<Integer> find(Predicate<Species> test) {
        return PARTICLES.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static void named(int code, String... particleAndAntiparticle) {
        for (int i = 0; i < particleAndAntiparticle.length; i++) {
            PARTICLES.put(
                    i == 0 ? code : -code,
                    Species.named(particleAndAntiparticle[i]).orElseThrow());
        }
    }

    private static void pair(int code, String name, double restEnergyMeV, int chargeState) {
        Species particle = Species.of(name, restEnergyMeV, chargeState);
        PARTICLES.put(code, particle);
        PARTICLES.put(-code, anti(particle));
    }

    private static Species anti(Species particle) {
        return new Species(ANTI + particle.name(), particle.massKg(), 0 - particle.chargeCoulombs());
    }
}
