package org.beamweight.bundle.method.choose;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.scan.Workers;

/**
 * Rounds whole numbers of units to coarser ones, one binary digit at a time. In each round the particles with an odd
 * number pair up with their neighbours along the axis; one gains a unit and one loses one, as a {@link Walk} decides,
 * and then all numbers are halved. Every particle ends with its share rounded down or up. O(pool) time.
 */
final class Halving {
    /** Points in one walk. Longer ones balance better, but this takes 15 MB and leaves walks for many threads. */
    private static final int POINTS_PER_WALK = 1 << 15;

    private final Candidates pool;
    private final Features features;
    private final int[] sorted;

    /** Halves the rows {@code sorted}, which ascend along the first of the {@code varying} coordinates, with at {@code most} this effort. */
    Halving(PhaseSpace space, Candidates pool, int[] sorted, int[] varying, Effort most, Seed seed) {
        this.pool = pool;
        this.sorted = sorted;
        features = new Features(space, pool, sorted, varying, most, seed.child("features"));
    }

    /**
     * The last rounds, which leave whole copies.
     *
     * @param poolSize the number of candidates in all bunches
     * @return the pairs of the very last round, each as the row that gained and then the one that lost
     */
    int[] lastRounds(int rounds, int poolSize, Seed seed, Workers workers) {
        int[] pairs = new int[0];
        for (int round = 0; round < rounds; round++) {
            Seed walks = seed.child(round);
            int[] odd = odd(walks);
            Effort effort = Effort.of((double) odd.length * poolSize / sorted.length, rounds - 1 - round);
            workers.forRanges(
                    odd.length, walkLength(odd), (walk, from, to) -> walk(odd, from, to, effort, walks.child(walk)));
            halve();
            workers.report("balancing", (round + 1.0) / rounds);
            pairs = odd;
        }
        return pairs;
    }

    /** The first rounds, quickly and on the calling thread. */
    void firstRounds(int rounds, Seed seed) {
        for (int round = 0; round < rounds; round++) {
            Seed walks = seed.child(round);
            int[] odd = odd(walks);
            int length = walkLength(odd);
            for (int from = 0; from < odd.length; from += length) {
                walk(odd, from, Math.min(odd.length, from + length), Effort.QUICK, walks.child(from / length));
            }
            halve();
        }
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

    /** Systematic rounding along {@code rows} to whole numbers of a unit, with a total that is right on average. */
    static void toUnitsOf(double unit, double[] copies, int[] rows, double start) {
        double left = start;
        for (int row : rows) {
            left += copies[row] / unit;
            copies[row] = Math.floor(left);
            left -= copies[row];
        }
    }

    /** An even length that gives all walks about the same. */
    private static int walkLength(int[] odd) {
        int walks = odd.length / POINTS_PER_WALK + 1;
        return 2 * (odd.length / 2 / walks + 1);
    }

    private void halve() {
        for (int row : sorted) {
            pool.copies[row] /= 2;
        }
    }

    /** The rows with an odd number of units. If one is left without a partner, a coin settles it. */
    private int[] odd(Seed seed) {
        int[] odd = new int[sorted.length];
        int count = 0;
        for (int row : sorted) {
            odd[count] = row;
            count += (int) ((long) pool.copies[row] & 1);
        }
        if (count % 2 == 1) {
            pool.copies[odd[--count]] += seed.uniform(0) < 0.5 ? 1 : -1;
        }
        return Arrays.copyOf(odd, count);
    }

    private void walk(int[] odd, int from, int to, Effort effort, Seed seed) {
        int[] rows = Arrays.copyOfRange(odd, from, to);
        Walk.choose(features, rows, Indices.gather(pool.h, rows), effort, seed);
        for (int i = 0; i < rows.length; i += 2) {
            pool.copies[rows[i]]++;
            pool.copies[rows[i + 1]]--;
        }
        System.arraycopy(rows, 0, odd, from, rows.length);
    }
}
