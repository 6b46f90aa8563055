package org.beamweight.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beamweight.api.Variable;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Spectrum;

/** The sentences that the terminal and the report share. */
public final class Sentences {
    private Sentences() {}

    public static String of(CutTally cut) {
        String share = String.format(Locale.ROOT, "%.4g%%", 100 * cut.removedShare());
        String removed = share + " of the weight";
        if (cut.removedCoulombs().isPresent()) {
            double coulombs = cut.removedCoulombs().getAsDouble();
            DisplayUnit unit = DisplayUnit.of("C", coulombs);
            removed = String.format(
                    Locale.ROOT, "%.6g %s, %s of the charge", coulombs * unit.perSI(), unit.unit(), share);
        }
        return cut.removedCount() == 0
                ? "the cut '" + cut.cut() + "' removed nothing"
                : String.format(
                        Locale.ROOT,
                        "the cut '%s' removed %,d particles (%s) and kept %,d",
                        cut.cut(),
                        cut.removedCount(),
                        removed,
                        cut.keptCount());
    }

    /** Why a plasma's table has fewer rows than a beam's, and what to do about it. Empty for a beam. */
    public static Optional<String> ofPlasma(Measurement measurement) {
        String cut = measurement.spectrum().flatMap(Sentences::exampleCut).orElse("pz > 0");
        return Optional.of("the particles do not travel together along z, so they have no Twiss parameters;"
                        + " take a bunch out with a cut such as --where '" + cut
                        + "', or name its direction with --axis")
                .filter(remark -> measurement.undirected());
    }

    /** A round energy near a third of the highest. */
    private static Optional<String> exampleCut(Spectrum spectrum) {
        List<Spectrum.Bin> bins = spectrum.bins();
        if (bins.size() < 2) {
            return Optional.empty();
        }
        double joules = bins.get(bins.size() - 1).highJoules() / 3;
        DisplayUnit unit = DisplayUnit.of("J", joules);
        BigDecimal round = new BigDecimal(joules * unit.perSI(), new MathContext(1));
        return Optional.of(Variable.KINETIC_ENERGY.symbol() + " > " + round.toPlainString() + unit.unit());
    }
}
