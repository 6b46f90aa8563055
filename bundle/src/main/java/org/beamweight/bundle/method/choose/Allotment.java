package org.beamweight.bundle.method.choose;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.beamweight.api.stats.EqualWeights;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.bunch.Population;
import org.beamweight.bundle.method.bunch.Populations;

/** How many of the new particles each population gets, and with what weights. */
final class Allotment {
    /** A population with this many candidates has its charge set by the source's, and not by the draw's noise. */
    private static final int MANY_CANDIDATES = 64;

    private Allotment() {}

    /** The bunches' counts are rounded to the nearest. A spray's is rounded at random, so that a stray keeps its odds. */
    static int[] counts(Candidates pool, Populations populations, int count, Seed seed) {
        List<Population> parts = populations.parts();
        double[] due = due(pool, populations, count);
        double[] ofBunches =
                new double[(int) parts.stream().filter(part -> !part.isSpray()).count()];
        for (int p = 0; p < due.length; p++) {
            ofBunches[parts.get(p).bunch()] += due[p];
        }
        int[] counts = Arrays.copyOf(rounded(ofBunches, count), due.length);
        for (int p = ofBunches.length; p < due.length; p++) {
            int b = parts.get(p).bunch();
            counts[p] = Math.min(counts[b], (int) (counts[b] * (due[p] / ofBunches[b]) + seed.uniform(p)));
            counts[b] -= counts[p];
        }
        return counts;
    }

    /** The copies of these parents. Unless their weights are to be equal, a factor for each bunch makes its charge exact. */
    static Copies copies(Candidates parents, Populations populations, double totalWeight) {
        Copies copies = Copies.of(parents, totalWeight);
        Populations bunches = populations.wholeBunches();
        DoubleSummaryStatistics h = Arrays.stream(parents.h, 0, parents.size).summaryStatistics();
        if (bunches.parts().size() == 1 || EqualWeights.between(h.getMin(), h.getMax())) {
            return copies;
        }
        double[] weights = copies.weights();
        for (int b = 0; b < bunches.members().length; b++) {
            double factor = bunches.parts().get(b).moments().weight() / copies.weightOf(bunches.members()[b]);
            for (int parent : bunches.members()[b]) {
                weights[parent] *= factor;
            }
        }
        // The others make up for a bunch that has no particle.
        Vectors.scale(weights, totalWeight / Vectors.sum(copies.familyWeights(), weights.length), weights.length);
        return copies;
    }

    private static double[] due(Candidates pool, Populations populations, int count) {
        double[] charges = pool.weights();
        double perWeight = Vectors.sum(charges, pool.size)
                / populations.parts().stream()
                        .mapToDouble(part -> part.moments().weight())
                        .sum();
        double[] due = new double[populations.members().length];
        for (int p = 0; p < due.length; p++) {
            double charge = 0;
            for (int row : populations.members()[p]) {
                due[p] += pool.copies[row];
                charge += charges[row];
            }
            if (populations.members()[p].length >= MANY_CANDIDATES) {
                due[p] *= perWeight * populations.parts().get(p).moments().weight() / charge;
            }
        }
        Vectors.scale(due, count / Vectors.sum(due, due.length), due.length);
        return due;
    }

    /** Rounds each to the nearest, and settles the rest where the relative error grows least. */
    private static int[] rounded(double[] due, int count) {
        int[] counts = Arrays.stream(due).mapToInt(one -> (int) Math.round(one)).toArray();
        long missing = count - Arrays.stream(counts).asLongStream().sum();
        for (int step = Long.signum(missing); missing != 0; missing -= step) {
            int best = 0;
            double leastError = Double.POSITIVE_INFINITY;
            for (int b = 0; b < due.length; b++) {
                double error = Math.abs(counts[b] + step - due[b]) / due[b];
                if (counts[b] + step >= 0 && error < leastError) {
                    leastError = error;
                    best = b;
                }
            }
            counts[best] += step;
        }
        return counts;
    }
}
