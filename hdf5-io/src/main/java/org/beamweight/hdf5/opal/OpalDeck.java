package org.beamweight.hdf5.opal;

import static org.beamweight.kit.Numbers.rounded;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.beamweight.api.Species;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Snapshot;

/** The commands that give OPAL what its text file does not hold. */
final class OpalDeck {
    private static final Map<String, String> PARTICLES = Map.of(
            "electron", "ELECTRON",
            "positron", "POSITRON",
            "proton", "PROTON",
            "antiproton", "ANTIPROTON",
            "deuteron", "DEUTERON",
            "muon", "MUON",
            "H-", "HMINUS");

    private OpalDeck() {}

    static void print(Outgoing beam, Path file) {
        beam.deck("DIST: DISTRIBUTION, TYPE=FROMFILE, FNAME=\"" + DeckText.fileName(beam, file)
                + "\", EMITTED=FALSE, INPUTMOUNITS=NONE;");
        beam.beam()
                .species()
                .ifPresentOrElse(
                        species -> beam(beam, species),
                        () -> beam.deck("// BEAM stays as in the source's deck, but for NPART=" + beam.rows()));
        double metres = beam.beam().reference().zMetres().orElse(0);
        if (metres != 0) {
            beam.deck("// z counts from the reference particle, which the source had at ZSTART=" + rounded(metres));
        }
    }

    /** OPAL stops unless NPART is the file's count, and PC is within 1% of the particles' mean. */
    private static void beam(Outgoing beam, Species species) {
        double restGeV = species.restEnergyMeV() / 1e3;
        String particle = PARTICLES.containsKey(species.name())
                ? "PARTICLE=" + PARTICLES.get(species.name())
                : "MASS=" + rounded(restGeV) + ", CHARGE=" + rounded(species.chargeState());
        OptionalDouble hertz = beam.beam().frequencyHz();
        OptionalDouble coulombs = beam.charge();
        StringBuilder line = new StringBuilder("BUNCH: BEAM, " + particle + ", PC="
                + rounded(restGeV * new Snapshot(beam).meanUz()) + ", NPART=" + beam.rows());
        hertz.ifPresent(frequency -> line.append(", BFREQ=" + rounded(frequency / 1e6)));
        if (hertz.isPresent() && coulombs.isPresent()) {
            line.append(", BCURRENT=" + rounded(coulombs.getAsDouble() * hertz.getAsDouble()));
        }
        beam.deck(line + ";");
        if (coulombs.isEmpty()) {
            beam.note("the bunch charge is unknown, so BEAM lacks its BCURRENT; --charge sets it");
        } else if (hertz.isEmpty()) {
            beam.deck(
                    "// add your BFREQ in MHz, and BCURRENT=" + rounded(1e6 * coulombs.getAsDouble()) + " times that");
        }
    }
}
