package org.beamweight.handoff.elegant;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;

/** What elegant has to be told, because it takes neither the charge, the particle nor the momentum from a beam's file. */
final class ElegantDeck {
    private ElegantDeck() {}

    static void tell(List<Outgoing> pages, boolean isTrain, Path file) {
        Outgoing beam = pages.get(0);
        if (beam.beam().indexOf(Quantity.T) < 0) {
            return;
        }
        String name = '"' + DeckText.fileName(beam, file) + '"';
        tellCharge(pages);
        tellParticle(beam);
        OptionalDouble reference = beam.beam().reference().betaGamma();
        beam.deck(
                "! in &run_setup",
                reference.isPresent()
                        ? "p_central = " + Numbers.rounded(reference.getAsDouble()) + ","
                        : "expand_for = " + name + ",");
        if (ParticleRecord.SPIN.stream().allMatch(spin -> beam.beam().indexOfRecord(spin) >= 0)) {
            beam.deck("spin_tracking = 1,");
        }
        // Left alone, elegant makes one bunch of a train's bunches, and of a file's pages.
        beam.deck(
                "! after &run_control",
                "&sdds_beam input = " + name
                        + (isTrain ? ", use_bunched_mode = 1" : "")
                        + (pages.size() > 1 ? ", track_pages_separately = 1" : "")
                        + " &end");
    }

    private static void tellCharge(List<Outgoing> pages) {
        Outgoing beam = pages.get(0);
        if (beam.charge().isEmpty()) {
            beam.note("the bunch charge is unknown, so elegant will track without it; --charge sets it");
            return;
        }
        String coulombs = Numbers.rounded(beam.charge().getAsDouble());
        beam.deck("! in the lattice, as the first element of the beam line", "Q: CHARGE, TOTAL=" + coulombs);
        if (pages.stream()
                .anyMatch(page -> !Numbers.rounded(page.charge().orElse(0)).equals(coulombs))) {
            beam.note("the pages differ in charge, and a CHARGE element gives all of them the first one's;"
                    + " to track another, pick it with --iteration");
        }
    }

    private static void tellParticle(Outgoing beam) {
        Species species = beam.beam().species().orElseThrow();
        if (species.matches(Species.ELECTRON)) {
            return;
        }
        if (species.massKg() == 0 || species.chargeCoulombs() == 0) {
            beam.note("elegant tracks only particles with mass and charge, and would take these for electrons");
            return;
        }
        // Both ratios are to the electron's, so a positive ion has a negative one.
        String particle = species.matches(Species.POSITRON) || species.matches(Species.PROTON)
                ? species.matches(Species.PROTON) ? "proton" : "positron"
                : "custom, mass_ratio = " + Numbers.rounded(species.massKg() / Species.ELECTRON.massKg())
                        + ", charge_ratio = "
                        + Numbers.rounded(species.chargeCoulombs() / Species.ELECTRON.chargeCoulombs());
        beam.deck("! before &run_setup", "&change_particle name = " + particle + " &end");
    }
}
