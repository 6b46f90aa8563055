package org.beamweight.bundle.method.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.SliceFrame;
import org.beamweight.bundle.method.bunch.Bunches;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;

/** The default method's choice from a pool: halving and then a trim, in each bunch. */
public final class BalancedChoice {
    /** So many reach to about four sigmas. The outline matters for small counts, whose whole pool is not much larger. */
    private static final int OUTLINE_SAMPLE = 32_768;

    private BalancedChoice() {}

    /** Chooses {@code count} copies among the candidates that {@link Pool} has drawn. */
    public static Chosen of(Scanner scanner, PhaseSpace space, Drawn drawn, int count, Seed seed, Workers workers) {
        Rounds rounds = Rounds.of(drawn.source().liveCount(), count);
        Candidates pool = drawn.candidates();
        double[][] passedOver = Indices.gather(pool.x, Indices.thinned(Indices.all(pool.size), OUTLINE_SAMPLE));
        int[] order = space.order(drawn.source().moments());
        Search search = Search.of(space, pool, order, seed.child("bunches"), workers);
        Bunches bunches = search.bunches();
        Moments[] moments = bunches.measure(scanner, drawn.source());
        int[][] members = bunches.members(pool);
        int[] counts = allot(pool, members, count);
        int[][] varying = Stream.of(members)
                .map(rows -> SliceFrame.varying(pool.x, rows, order))
                .toArray(int[][]::new);
        int[] alongBunches = bunches.count() == 1 && Arrays.equals(varying[0], order)
                ? search.alongAxis()
                : sortAlongBunches(pool, members, varying);
        pool.reorder(alongBunches, workers);
        List<int[]> lastPairs = new ArrayList<>();
        int first = 0;
        for (int b = 0; b < counts.length; first += members[b++].length) {
            Seed bunchSeed = seed.child(b);
            int[] rows = Indices.range(first, first + members[b].length);
            if (varying[b].length == 0 || counts[b] == 0) {
                Halving.toWholeUnits(pool.copies, rows, counts[b], bunchSeed.uniform(0));
                continue;
            }
            Halving.toWholeUnits(pool.copies, rows, (long) counts[b] << rounds.inMemory(), bunchSeed.uniform(0));
            int[] pairs = new Halving(space, pool, rows, varying[b], Effort.THOROUGH, bunchSeed)
                    .lastRounds(rounds.inMemory(), pool.size, bunchSeed, workers);
            Trim.moments(pool, rows, pairs, new Frame(moments[b], order));
            lastPairs.add(pairs);
        }
        Frame traits = new Frame(drawn.census().traits());
        if (traits.rank() > 0) {
            Trim.traits(pool, lastPairs.stream().flatMapToInt(Arrays::stream).toArray(), traits);
        }
        Candidates chosen = pool.chosen(alongBunches);
        return new Chosen(
                new Drawn(chosen, drawn.source(), drawn.census()),
                Copies.of(chosen, drawn.source().totalWeight()),
                bunches.members(chosen),
                moments,
                passedOver);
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
        static Search of(PhaseSpace space, Candidates pool, int[] order, Seed seed, Workers workers) {
            Bunches[] found = new Bunches[1];
            int[][] sorted = new int[1][];
            workers.atOnce(
                    () -> found[0] = Bunches.find(space, pool, order, seed),
                    () -> sorted[0] = sortAlong(pool, order, Indices.all(pool.size)));
            return new Search(found[0], sorted[0]);
        }
    }
}
