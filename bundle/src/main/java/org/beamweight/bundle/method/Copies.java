package org.beamweight.bundle.method;

import java.util.Arrays;
import org.beamweight.bundle.math.Vectors;

/**
 * The new particles while they are being made. The copies of {@code parents} number p are the rows from
 * {@code first[p]} up to {@code first[p + 1]}.
 */
record Copies(Candidates parents, int[] first, double[][] x, double[] weights) {
    /** Copies each parent, with weights proportional to h that add up to {@code totalWeight}. */
    static Copies of(Candidates parents, double totalWeight) {
        int[] first = new int[parents.size + 1];
        for (int p = 0; p < parents.size; p++) {
            first[p + 1] = Math.addExact(first[p], (int) parents.copies[p]);
        }
        double[][] x = new double[parents.x.length][];
        for (int c = 0; c < x.length; c++) {
            x[c] = repeat(parents.x[c], first);
        }
        double[] weights = repeat(parents.h, first);
        double scale = totalWeight / Vectors.sum(parents.weights(), parents.size);
        Vectors.scale(weights, scale, weights.length);
        return new Copies(parents, first, x, weights);
    }

    /** (sum w)^2 / sum w^2. */
    static double equivalentCount(double[] weights) {
        double sum = Vectors.sum(weights, weights.length);
        double squares = 0;
        for (double w : weights) {
            squares += w / sum * (w / sum);
        }
        return 1 / squares;
    }

    int size() {
        return weights.length;
    }

    /** The rows that are copies of these parents. */
    int[] rowsOf(int[] someParents) {
        int count = 0;
        for (int p : someParents) {
            count += first[p + 1] - first[p];
        }
        int[] rows = new int[count];
        int at = 0;
        for (int p : someParents) {
            for (int i = first[p]; i < first[p + 1]; i++) {
                rows[at++] = i;
            }
        }
        return rows;
    }

    /** The total weight of the copies of these parents. */
    double weightOf(int[] someParents) {
        double sum = 0;
        for (int p : someParents) {
            sum += parents.copies[p] * weights[first[p]];
        }
        return sum;
    }

    /** The source row of each new particle. */
    long[] sourceRows() {
        long[] rows = new long[size()];
        for (int p = 0; p < parents.size; p++) {
            Arrays.fill(rows, first[p], first[p + 1], parents.row[p]);
        }
        return rows;
    }

    private static double[] repeat(double[] values, int[] first) {
        int parents = first.length - 1;
        if (first[parents] == parents) {
            // Each parent has at least one copy, so here it has one.
            return Arrays.copyOf(values, parents);
        }
        double[] repeated = new double[first[parents]];
        for (int p = 0; p < parents; p++) {
            Arrays.fill(repeated, first[p], first[p + 1], values[p]);
        }
        return repeated;
    }
}
