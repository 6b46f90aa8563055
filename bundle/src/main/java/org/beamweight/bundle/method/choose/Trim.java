package org.beamweight.bundle.method.choose;

import java.util.Arrays;
import java.util.function.Function;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;

/**
 * Reverses a few of the last round's choices, to bring some overall averages closer to the source's. It is the only
 * step that can undo an error of the random draw. Swaps are picked by direction and not by size, which would favour the
 * halo.
 */
final class Trim {
    /** Pairs that are tried. They offer a swap within about 50 degrees of any direction among the 27 moments. */
    private static final int MAX_PAIRS = 2048;

    /** One pair in 200 at most: each swap spoils a little of all else that halving has balanced. */
    private static final int PAIRS_PER_MOMENT_SWAP = 200;

    /** No later step can correct the charge, so it may take ten times as many. */
    private static final int PAIRS_PER_TRAIT_SWAP = 20;

    /** The most swaps. By then the best of the pairs are used up. */
    private static final int MAX_SWAPS = 100;

    private static final int BATCH = 1024;

    private final Candidates pool;

    /** What one copy of each of some rows adds to the error of each average, by average and then row. */
    private final Function<int[], double[][]> deviations;

    private Trim(Candidates pool, Function<int[], double[][]> deviations) {
        this.pool = pool;
        this.deviations = deviations;
    }

    /** Trims one bunch's means and second moments. {@code pairs} alternates the rows that gained and lost. */
    static void moments(Candidates pool, int[] members, int[] pairs, Frame source) {
        new Trim(pool, rows -> momentDeviations(pool, rows, source))
                .apply(members, pairs, pairs.length / 2 / PAIRS_PER_MOMENT_SWAP * 2);
    }

    /** Trims the whole beam's mean charge state and spin. */
    static void traits(Candidates pool, int[] pairs, Frame source) {
        new Trim(pool, rows -> weighted(pool, rows, source.into(Indices.gather(pool.traits, rows), 0, rows.length)))
                .apply(Indices.all(pool.size), pairs, pairs.length / 2 / PAIRS_PER_TRAIT_SWAP + 1);
    }

    /** Swapped pairs stay in {@code pairs}, with the row that has now gained first. */
    private void apply(int[] members, int[] pairs, int mostSwaps) {
        int[] tried = Indices.thinned(Indices.all(pairs.length / 2), MAX_PAIRS);
        int[] gained = Arrays.stream(tried).map(pair -> pairs[2 * pair]).toArray();
        int[] lost = Arrays.stream(tried).map(pair -> pairs[2 * pair + 1]).toArray();
        double[][] before = deviations.apply(gained);
        double[][] steps = deviations.apply(lost);
        double[] squaredLengths = new double[tried.length];
        for (int m = 0; m < steps.length; m++) {
            Vectors.addScaled(steps[m], -1, before[m], tried.length);
            for (int i = 0; i < tried.length; i++) {
                squaredLengths[i] += steps[m][i] * steps[m][i];
            }
        }
        double[] error = totalError(members, steps.length);
        for (int swaps = Math.min(MAX_SWAPS, mostSwaps); swaps > 0; swaps--) {
            int best = bestAligned(steps, squaredLengths, error);
            if (best < 0) {
                return;
            }
            pool.copies[gained[best]]--;
            pool.copies[lost[best]]++;
            pairs[2 * tried[best]] = lost[best];
            pairs[2 * tried[best] + 1] = gained[best];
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

    private double[] totalError(int[] members, int averages) {
        int[] chosen = pool.withCopies(members);
        double[] error = new double[averages];
        for (int from = 0; from < chosen.length; from += BATCH) {
            int[] rows = Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + BATCH));
            double[][] each = deviations.apply(rows);
            double[] copies = Indices.gather(pool.copies, rows);
            for (int m = 0; m < averages; m++) {
                error[m] += Vectors.dot(each[m], copies, rows.length);
            }
        }
        return error;
    }

    private static double[][] momentDeviations(Candidates pool, int[] rows, Frame frame) {
        int n = rows.length;
        double[][] u = frame.into(Indices.gather(pool.x, rows), 0, n);
        double[][] deviations = Arrays.copyOf(u, u.length * (u.length + 3) / 2);
        int m = u.length;
        for (int a = 0; a < u.length; a++) {
            for (int b = 0; b <= a; b++) {
                deviations[m] = new double[n];
                Vectors.multiply(u[a], u[b], deviations[m++], n);
            }
            Vectors.subtract(deviations[m - 1], 1, n);
        }
        return weighted(pool, rows, deviations);
    }

    private static double[][] weighted(Candidates pool, int[] rows, double[][] columns) {
        double[] h = Indices.gather(pool.h, rows);
        for (double[] column : columns) {
            Vectors.multiply(column, h, column, rows.length);
        }
        return columns;
    }
}
