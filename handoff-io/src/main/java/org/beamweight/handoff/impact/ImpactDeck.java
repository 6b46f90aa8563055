package org.beamweight.handoff.impact;

import static org.beamweight.kit.Numbers.rounded;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.kit.Outgoing;

/**
 * The fields of a deck that a beam determines. Both codes read by position, and their lines mix these fields with the
 * user's own settings, so each is named and no whole line is printed.
 */
final class ImpactDeck {
    private final List<Outgoing> beams;
    private final Outgoing first;

    ImpactDeck(List<Outgoing> beams, Path file, String fixedName) {
        this.beams = beams;
        first = beams.get(0);
        if (!fixedName.equals(String.valueOf(file.getFileName()))) {
            comment("the code reads only " + fixedName + ", so give the file that name");
        }
        comment("set these fields and keep the others; lines count without comments");
    }

    void comment(String text) {
        first.deck("! " + text);
    }

    /** Names the field at which the values start. */
    void field(int line, int field, String meaning, Object values) {
        comment("line " + line + ", field " + field + " (" + meaning + "): " + values);
    }

    void count(int line) {
        field(line, 2, "particles", beams.stream().mapToLong(Outgoing::rows).sum());
    }

    /** The three lines that would scale and shift the particles as they are read. */
    void unscaled(int firstLine) {
        for (int line = firstLine; line < firstLine + 3; line++) {
            field(line, 4, "two scales and two offsets", "1 1 0 0");
        }
    }

    /** The current is the charge times the deck's frequency, which is the user's unless the beam has one. */
    void current(int line, OptionalDouble frequencyHz) {
        double coulombs =
                beams.stream().mapToDouble(beam -> beam.charge().orElse(0)).sum();
        if (coulombs > 0) {
            field(
                    line,
                    1,
                    "current in A",
                    frequencyHz.isPresent()
                            ? rounded(coulombs * frequencyHz.getAsDouble())
                            : rounded(coulombs) + " times field 5");
        }
        frequencyHz.ifPresent(hertz -> field(line, 5, "frequency in Hz", rounded(hertz)));
    }

    void particle(int line, Species species, double kineticJoules) {
        field(
                line,
                2,
                "kinetic energy and rest energy in eV, charge state",
                String.join(
                        " ",
                        rounded(kineticJoules / Units.E),
                        rounded(1e6 * species.restEnergyMeV()),
                        rounded(species.chargeState())));
    }
}
