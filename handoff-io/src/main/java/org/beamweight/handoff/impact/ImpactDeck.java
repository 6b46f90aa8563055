package org.beamweight.handoff.impact;

import static org.beamweight.kit.Numbers.rounded;

import java.nio.file.Path;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.kit.Outgoing;

/** The lines that the decks of both codes share. A deck is read by position, so comments say where each line goes. */
final class ImpactDeck {
    private ImpactDeck() {}

    static void fileName(Outgoing beam, Path file, String fixedName) {
        if (!fixedName.equals(String.valueOf(file.getFileName()))) {
            beam.deck("! the code reads only " + fixedName + ", so give the file that name");
        }
    }

    /** The three lines that would scale and shift the particles as they are read. */
    static void unscaled(Outgoing beam) {
        for (int plane = 0; plane < 3; plane++) {
            beam.deck("0 0 0 1 1 0 0");
        }
    }

    static void beam(Outgoing beam, Species species, double kineticJoules, double frequencyHz) {
        beam.deck("! current [A], kinetic energy [eV], rest energy [eV], charge state, frequency [Hz], phase");
        beam.deck(String.join(
                " ",
                rounded(amperes(beam, frequencyHz)),
                rounded(kineticJoules / Units.E),
                rounded(1e6 * species.restEnergyMeV()),
                rounded(species.chargeState()),
                rounded(frequencyHz),
                "0"));
    }

    static double amperes(Outgoing beam, double frequencyHz) {
        return beam.charge().orElse(0) * frequencyHz;
    }
}
