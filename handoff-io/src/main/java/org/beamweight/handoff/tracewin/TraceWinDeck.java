package org.beamweight.handoff.tracewin;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.beamweight.api.Species;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;

/** The settings of a TraceWin project that belong to a beam. Its command line is their only form as text. */
final class TraceWinDeck {
    private final Outgoing beam;
    private final DoubleSummaryStatistics phases = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics energies = new DoubleSummaryStatistics();

    TraceWinDeck(Outgoing beam) {
        this.beam = beam;
    }

    void add(double phaseRad, double kineticEnergyMeV) {
        phases.accept(phaseRad);
        energies.accept(kineticEnergyMeV);
    }

    void tell(Path file, double milliamperes, double megahertz) {
        Species species = beam.beam().species().orElseThrow();
        double referenceMeV = beam.beam().reference().betaGamma().stream()
                .map(u -> species.restEnergyMeV() * u * u / (Math.hypot(1, u) + 1))
                .findFirst()
                .orElse(energies.getAverage());
        beam.deck("# on TraceWin's command line, after the project's name");
        beam.deck("dst_file1=" + DeckText.fileName(beam, file)
                + " nbr_part1=" + beam.rows()
                + " mass1=" + Numbers.rounded(1e6 * species.restEnergyMeV())
                + " charge1=" + Numbers.rounded(species.chargeState())
                + " energy1=" + Numbers.rounded(referenceMeV)
                + " freq1=" + Numbers.rounded(megahertz)
                + (beam.charge().isPresent() ? " current1=" + Numbers.rounded(milliamperes) : ""));
        if (beam.charge().isEmpty()) {
            beam.note("the bunch charge is unknown, so the current is written as 0; --charge sets it");
        }
        double periods = (phases.getMax() - phases.getMin()) / (2 * Math.PI);
        if (periods > 1) {
            beam.note(
                    "the beam spans more than one RF period, and TraceWin takes a file as the one bunch of each period;"
                            + " pick a bunch with --where, or give a lower --frequency");
        }
    }
}
