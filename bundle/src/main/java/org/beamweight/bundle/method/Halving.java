package org.beamweight.bundle.method;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/**
 * Rounds expected copies to whole ones, one binary digit at a time. In each round the particles whose count is odd
 * pair up with their neighbours along the axis; one gains and one loses, whichever way shrinks the running sum of
 * their feature differences (a self-balancing walk: Alweiss, Liu and Sawhney, 2021).
 *
 * <p>Negating the walk's random start reverses every choice, so each is even odds and the halo is unbiased. Every
 * particle ends with its v rounded down or up, and the total is exact. O(pool) time.
 */
final class Halving {
    private static final int POINTS_PER_WALK = 1 << 14;
    private static final int POINTS_PER_BATCH = 256;

    private final Candidates pool;
    private final SliceFrame frame;
    private final Workers workers;

    Halving(Candidates pool, SliceFrame frame, Workers workers) {
        this.pool = pool;
        this.frame = frame;
        this.workers = workers;
    }

    /**
     * Rounds the copies of the rows {@code sorted}, which ascend along the axis, to add up to {@code count}.
     *
     * @return the pairs of the last round, each as the row that gained and then the one that lost
     */
    int[] round(int[] sorted, int count, int rounds, Seed seed) {
        toWholeUnits(pool.copies, sorted, (long) count << rounds, seed.uniform(0));
        int[] pairs = new int[0];
        for (int round = 0; round < rounds; round++) {
            int[] odd = odd(sorted);
            Seed starts = seed.child(round);
            // The early rounds have the most particles and the least effect, so they go without the waves.
            Features features = new Features(frame.rank(), round >= rounds / 2, seed.child("waves"));
            workers.forRanges(
                    odd.length, POINTS_PER_WALK, (walk, from, to) -> walk(odd, from, to, features, starts.child(walk)));
            halve(sorted);
            workers.report("balancing", (round + 1.0) / rounds);
            pairs = odd;
        }
        return pairs;
    }

    /** Systematic rounding along {@code rows}, to whole numbers in the same proportions that add up to {@code total}. */
    static void toWholeUnits(double[] copies, int[] rows, long total, double start) {
        double sum = 0;
        for (int row : rows) {
            sum += copies[row];
        }
        double running = 0;
        long given = 0;
        for (int i = 0; i < rows.length; i++) {
            running += copies[rows[i]];
            long due = i == rows.length - 1 ? total : Math.min(total, (long) (running / sum * total + start));
            copies[rows[i]] = due - given;
            given = due;
        }
    }

    private void halve(int[] rows) {
        for (int row : rows) {
            pool.copies[row] /= 2;
        }
    }

    private int[] odd(int[] sorted) {
        int[] odd = new int[sorted.length];
        int count = 0;
        for (int row : sorted) {
            odd[count] = row;
            count += (int) ((long) pool.copies[row] & 1);
        }
        return Arrays.copyOf(odd, count);
    }

    private void walk(int[] odd, int from, int to, Features features, Seed seed) {
        double[] drift = new double[features.count()];
        Arrays.setAll(drift, f -> 1e-6 * pool.h[odd[from]] * (seed.uniform(f) - 0.5));
        double[] step = new double[drift.length];
        double[][] values = new double[drift.length][POINTS_PER_BATCH];
        for (int first = from; first < to; first += POINTS_PER_BATCH) {
            int[] rows = Arrays.copyOfRange(odd, first, Math.min(to, first + POINTS_PER_BATCH));
            features.evaluate(frame.into(pool.x, rows), Indices.gather(pool.h, rows), values);
            for (int i = 0; i < rows.length; i += 2) {
                int gainer = firstGains(values, i, drift, step, seed.uniform(-1L - first - i)) ? i : i + 1;
                odd[first + i] = rows[gainer];
                odd[first + i + 1] = rows[gainer ^ 1];
                pool.copies[rows[gainer]]++;
                pool.copies[rows[gainer ^ 1]]--;
            }
        }
    }

    /** Takes one step of the walk. Where the features do not decide, as in a cold beam, the coin does. */
    private static boolean firstGains(double[][] values, int i, double[] drift, double[] step, double coin) {
        for (int f = 0; f < step.length; f++) {
            step[f] = values[f][i] - values[f][i + 1];
        }
        double alignment = Vectors.dot(drift, step, step.length);
        boolean first = alignment == 0 ? coin < 0.5 : alignment < 0;
        Vectors.addScaled(drift, first ? 1 : -1, step, step.length);
        return first;
    }
}
