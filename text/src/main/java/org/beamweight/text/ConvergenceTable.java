package org.beamweight.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beamweight.api.stats.Convergence;

/** The errors of a beam's figures against the count, and what follows from them. */
public final class ConvergenceTable {
    /** How to read the table. */
    public static final String LEGEND =
            "In brackets is the error of random draws; \"source\" is the source's own noise.";

    /** What no count that is found here allows for. */
    public static final String CAVEAT =
            "these are the errors of the beam itself; space charge, CSR or an FEL downstream"
                    + " amplify noise, and may need more particles";

    /** An error below this is shown as none. */
    public static final double EXACT = 1e-5;

    private ConvergenceTable() {}

    public static Table of(Convergence study) {
        List<String> header = new ArrayList<>(List.of("error [%] with"));
        study.counts().forEach(count -> header.add(String.format(Locale.ROOT, "%,d", count)));
        header.add("source");
        Table table = new Table(header.toArray(String[]::new));
        for (Convergence.Figure figure : study.figures()) {
            List<String> row = new ArrayList<>(List.of(label(figure.key())));
            for (int c = 0; c < study.counts().size(); c++) {
                row.add(percent(figure.errors().get(c)) + " ("
                        + percent(figure.randomErrors().get(c)) + ")");
            }
            row.add(percent(figure.sourceError()));
            table.add(row);
        }
        return table;
    }

    /** The recommended count, if a tolerance was given. */
    public static Optional<String> recommendation(Convergence study) {
        return study.recommendedCount().stream()
                .mapToObj(count -> String.format(
                        Locale.ROOT,
                        "for errors within %s%% take %,d particles%s",
                        percent(study.tolerance().orElseThrow()),
                        count,
                        count > study.counts().get(study.counts().size() - 1) ? ", which is extrapolated" : ""))
                .findFirst();
    }

    /** A figure's name in words. */
    public static String label(String key) {
        return key.replace("halo_", "99% amplitude in ").replace('_', ' ');
    }

    private static String percent(double share) {
        return share < EXACT ? "0" : new BigDecimal(100 * share, new MathContext(2)).toPlainString();
    }
}
