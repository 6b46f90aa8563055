package org.beamweight.bundle.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.beamweight.api.stats.Convergence;
import org.beamweight.text.ConvergenceTable;

/** Finds the count from which every figure's error is within a tolerance. */
record CountAdvice(List<Long> counts, List<Convergence.Figure> figures, double tolerance) {
    /** The share of the tolerance that an error may reach, since the errors are known only to about a tenth. */
    private static final double MARGIN = 0.9;

    private static final double[] ROUND_NUMBERS = {1, 1.5, 2, 3, 5, 7, 10};

    static boolean isWithin(double[] errors, double tolerance) {
        return Arrays.stream(errors).allMatch(error -> error <= MARGIN * tolerance);
    }

    /** The study with its recommendation, which is never more than the source has. */
    Convergence forSource(long liveCount, double independentCount) {
        Convergence.Figure hardest = Collections.max(figures, Comparator.comparingDouble(this::needed));
        Convergence.Figure noisiest =
                Collections.max(figures, Comparator.comparingDouble(Convergence.Figure::sourceError));
        List<String> warnings = new ArrayList<>();
        if (noisiest.sourceError() > tolerance) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the source is too small for this tolerance: with its %,.0f independent particles, its own %s is"
                            + " uncertain by %.2g%%; no reweighting mends that, but a source of about %,.0f would",
                    independentCount,
                    ConvergenceTable.label(noisiest.key()),
                    100 * noisiest.sourceError(),
                    roundedUp(independentCount * Math.pow(noisiest.sourceError() / tolerance, 2))));
        }
        double count = roundedUp(needed(hardest));
        if (count >= liveCount) {
            warnings.add("no thinning keeps the " + ConvergenceTable.label(hardest.key())
                    + " within this tolerance; keep all the particles");
        }
        return new Convergence(
                counts,
                figures,
                OptionalDouble.of(tolerance),
                OptionalLong.of((long) Math.min(count, liveCount)),
                warnings);
    }

    /** Between two counts the error is a power of the count. Beyond the last, it falls as that of random draws. */
    private double needed(Convergence.Figure figure) {
        double allowed = MARGIN * tolerance;
        int missed = counts.size() - 1;
        while (missed >= 0 && figure.errors().get(missed) <= allowed) {
            missed--;
        }
        if (missed < 0) {
            return counts.get(0);
        }
        double error = figure.errors().get(missed);
        double power = missed == counts.size() - 1
                ? 2
                : Math.log((double) counts.get(missed + 1) / counts.get(missed))
                        / Math.log(error / figure.errors().get(missed + 1));
        return counts.get(missed) * Math.pow(error / allowed, power) + 1;
    }

    private static double roundedUp(double count) {
        double decade = Math.pow(10, Math.floor(Math.log10(count)));
        return Arrays.stream(ROUND_NUMBERS)
                .map(round -> round * decade)
                .filter(round -> round >= count)
                .findFirst()
                .orElse(count);
    }
}
