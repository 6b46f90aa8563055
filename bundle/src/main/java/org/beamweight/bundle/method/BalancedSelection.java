package org.beamweight.bundle.method;

import java.util.Arrays;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;

/**
 * The balanced method's choice of particles: a pool, then halving and a trim in each bunch.
 *
 * @param sourceMoments the source's moments in each bunch
 */
record BalancedSelection(Candidates chosen, Survey source, Bunches bunches, Moments[] sourceMoments) {
    static BalancedSelection select(Scanner scanner, Shares shares, int count, Seed seed, Workers workers) {
        Survey.With<Candidates> drawn = Pool.draw(scanner, shares, count, seed.child("pool"));
        Candidates pool = drawn.result();
        int[] order = CoordinateOrder.of(scanner.beam(), drawn.survey().moments());
        int rounds = Pool.rounds(shares.source().liveCount(), count);
        Search search = Search.of(pool, order, seed.child("bunches"), workers);
        Bunches bunches = search.bunches();
        Moments[] moments = bunches.measure(scanner, drawn.survey());
        int[][] members = bunches.members(pool);
        int[] counts = allot(pool, members, count);
        int[][] varying = Stream.of(members)
                .map(rows -> SliceFrame.varying(pool.x, rows, order))
                .toArray(int[][]::new);
        int[] alongBunches = bunches.count() == 1 && Arrays.equals(varying[0], order)
                ? search.alongAxis()
                : sortAlongBunches(pool, members, varying);
        pool.reorder(alongBunches, workers);
        int first = 0;
        for (int b = 0; b < counts.length; first += members[b++].length) {
            Seed bunchSeed = seed.child(b);
            int[] rows = Indices.range(first, first + members[b].length);
            if (varying[b].length == 0 || counts[b] == 0) {
                Halving.toWholeUnits(pool.copies, rows, counts[b], bunchSeed.uniform(0));
                continue;
            }
            SliceFrame slices = new SliceFrame(pool.x, rows, varying[b]);

            int[] lastPairs = new Halving(pool, slices, workers).round(rows, counts[b], rounds, bunchSeed);
            Trim.apply(pool, rows, lastPairs, new Frame(moments[b], order));
        }
        return new BalancedSelection(pool.chosen(alongBunches), drawn.survey(), bunches, moments);
    }

    /** Lays the pool out by bunch and then along each one's axis, so that halving reads memory in order. */
    private static int[] sortAlongBunches(Candidates pool, int[][] members, int[][] varying) {
        int[] order = new int[pool.size];
        int first = 0;
        for (int b = 0; b < members.length; first += members[b++].length) {
            int[] sorted = sortAlong(pool, varying[b], members[b]);
            System.arraycopy(sorted, 0, order, first, sorted.length);
        }
        return order;
    }

    private static int[] sortAlong(Candidates pool, int[] varying, int[] rows) {
        return varying.length == 0 ? rows : Indices.sortedBy(pool.x[varying[0]], rows);
    }

    /** Rounds each bunch's count to the nearest, and settles the rest where the relative error grows least. */
    private static int[] allot(Candidates pool, int[][] members, int count) {
        double total = Vectors.sum(pool.copies, pool.size);
        double[] due = new double[members.length];
        int[] counts = new int[members.length];
        long missing = count;
        for (int b = 0; b < due.length; b++) {
            for (int row : members[b]) {
                due[b] += pool.copies[row] / total * count;
            }
            counts[b] = (int) Math.round(due[b]);
            missing -= counts[b];
        }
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

    /** Most beams are one bunch, so the whole pool is sorted while bunches are looked for. */
    private record Search(Bunches bunches, int[] alongAxis) {
        static Search of(Candidates pool, int[] order, Seed seed, Workers workers) {
            Bunches[] found = new Bunches[1];
            int[][] sorted = new int[1][];
            workers.atOnce(
                    () -> found[0] = Bunches.find(pool, order, seed),
                    () -> sorted[0] = sortAlong(pool, order, Indices.all(pool.size)));
            return new Search(found[0], sorted[0]);
        }
    }
}
