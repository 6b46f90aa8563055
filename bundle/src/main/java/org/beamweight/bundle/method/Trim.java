package org.beamweight.bundle.method;

import java.util.Arrays;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/**
 * Reverses a few of the last round's choices, under 1%, to bring a bunch's overall moments closer to the source's.
 * Swaps are picked by direction and not by size, which would favour the halo.
 */
final class Trim {
    private static final int MAX_PAIRS = 2048;
    private static final int MAX_SWAPS = 100;
    private static final int BATCH = 1024;

    private Trim() {}

    /** {@code pairs} alternates the rows that gained and lost; {@code frame} is the source bunch's. */
    static void apply(Candidates pool, int[] members, int[] pairs, Frame frame) {
        int[] tried = Indices.thinned(Indices.all(pairs.length / 2), MAX_PAIRS);
        int[] gained = Arrays.stream(tried).map(pair -> pairs[2 * pair]).toArray();
        int[] lost = Arrays.stream(tried).map(pair -> pairs[2 * pair + 1]).toArray();
        double[][] before = deviations(pool, gained, frame);
        double[][] steps = deviations(pool, lost, frame);
        double[] squaredLengths = new double[tried.length];
        for (int m = 0; m < steps.length; m++) {
            Vectors.addScaled(steps[m], -1, before[m], tried.length);
            for (int i = 0; i < tried.length; i++) {
                squaredLengths[i] += steps[m][i] * steps[m][i];
            }
        }
        double[] error = totalError(pool, members, frame, steps.length);
        for (int swaps = Math.min(MAX_SWAPS, pairs.length / 200); swaps > 0; swaps--) {
            int best = bestAligned(steps, squaredLengths, error);
            if (best < 0) {
                return;
            }
            pool.copies[gained[best]]--;
            pool.copies[lost[best]]++;
            squaredLengths[best] = Double.POSITIVE_INFINITY;
            for (int m = 0; m < error.length; m++) {
                error[m] += steps[m][best];
            }
        }
    }

    private static int bestAligned(double[][] steps, double[] squaredLengths, double[] error) {
        double[] gains = new double[squaredLengths.length];
        for (int m = 0; m < error.length; m++) {
            Vectors.addScaled(gains, -error[m], steps[m], gains.length);
        }
        int best = -1;
        double bestAlignment = 0;
        for (int i = 0; i < gains.length; i++) {
            boolean helps = 2 * gains[i] > squaredLengths[i];
            if (helps && gains[i] * gains[i] > bestAlignment * squaredLengths[i]) {
                bestAlignment = gains[i] * gains[i] / squaredLengths[i];
                best = i;
            }
        }
        return best;
    }

    private static double[] totalError(Candidates pool, int[] members, Frame frame, int moments) {
        int[] chosen = pool.withCopies(members);
        double[] error = new double[moments];
        for (int from = 0; from < chosen.length; from += BATCH) {
            int[] rows = Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + BATCH));
            double[][] deviations = deviations(pool, rows, frame);
            double[] copies = Indices.gather(pool.copies, rows);
            for (int m = 0; m < moments; m++) {
                error[m] += Vectors.dot(deviations[m], copies, rows.length);
            }
        }
        return error;
    }

    /** What one copy of each row adds to the error of each mean and second moment, by moment and then row. */
    private static double[][] deviations(Candidates pool, int[] rows, Frame frame) {
        int n = rows.length;
        double[][] u = frame.into(Indices.gather(pool.x, rows), 0, n);
        double[] h = Indices.gather(pool.h, rows);
        double[][] deviations = new double[u.length * (u.length + 3) / 2][n];
        int m = 0;
        for (int a = 0; a < u.length; a++) {
            double[] linear = deviations[m++];
            Vectors.multiply(u[a], h, linear, n);
            for (int b = 0; b <= a; b++) {
                Vectors.multiply(linear, u[b], deviations[m++], n);
            }
            Vectors.addScaled(deviations[m - 1], -1, h, n);
        }
        return deviations;
    }
}
