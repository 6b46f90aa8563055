package org.beamweight.bundle.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * Finds particles that are nearly at rest, or move backwards, in a beam that travels along z. A slope is px/pz, so a
 * handful of them can outweigh millions in the geometric emittance, and no thinned beam can stand for them.
 */
final class Stragglers {
    /** In a beam, at least this share of the charge travels within 45 degrees of the axis. In a plasma, a seventh does. */
    private static final double DIRECTED_SHARE = 0.9;

    /** A straggler has less than this share of the median pz, and so counts for over 25 others in a slope's variance. */
    private static final double SLOW = 0.2;

    private static final String[] UNITS = {"eV/c", "keV/c", "MeV/c", "GeV/c"};

    private Stragglers() {}

    /** The cut that removes them, if there are any, from the chosen particles and the source's {@code outermost}. */
    static Optional<String> cut(PhaseSpace space, Candidates chosen, double[][] outermost) {
        if (!space.determines(Variable.PZ) || !space.determines(Variable.P)) {
            return Optional.empty();
        }
        ParticleValues values = space.kinematics().of(chosen.x, chosen.size);
        double[] pz = values.get(Variable.PZ);
        double[] p = values.get(Variable.P);
        double[] weights = chosen.weights();
        double total = Vectors.sum(weights, chosen.size);
        double median = median(pz, weights, total, chosen.size);
        double directed = IntStream.range(0, chosen.size)
                .filter(i -> pz[i] * Math.signum(median) > Math.sqrt(0.5) * p[i])
                .mapToDouble(i -> weights[i])
                .sum();
        boolean anySlow = Arrays.stream(
                        space.kinematics().of(outermost, outermost[0].length).get(Variable.PZ))
                .anyMatch(value -> value / median < SLOW);
        return directed >= DIRECTED_SHARE * total && anySlow
                ? Optional.of(beyond(space, SLOW * median))
                : Optional.empty();
    }

    private static double median(double[] values, double[] weights, double total, int rows) {
        int[] sorted = Indices.sortedBy(values, Indices.all(rows));
        int rank = 0;
        for (double below = weights[sorted[0]]; below < total / 2; below += weights[sorted[rank]]) {
            rank++;
        }
        return values[sorted[rank]];
    }

    private static String beyond(PhaseSpace space, double pzSI) {
        String relation = pzSI > 0 ? " > " : " < ";
        if (space.indexOf(Quantity.UZ) >= 0) {
            return "uz" + relation + round(pzSI / (space.kinematics().massKg() * Units.C));
        }
        double perC = pzSI * Units.C / Units.E;
        int unit = Math.max(0, Math.min(UNITS.length - 1, (int) (Math.log10(Math.abs(perC)) / 3)));
        return "pz" + relation + round(perC / Math.pow(1000, unit)) + UNITS[unit];
    }

    private static String round(double value) {
        return new BigDecimal(value, new MathContext(1)).toPlainString();
    }
}
