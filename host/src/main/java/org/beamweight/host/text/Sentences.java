package org.beamweight.host.text;

import java.util.Locale;
import org.beamweight.api.job.CutTally;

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
}
