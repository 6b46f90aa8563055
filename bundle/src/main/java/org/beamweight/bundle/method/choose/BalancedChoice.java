package org.beamweight.bundle.method.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.SliceFrame;
import org.beamweight.bundle.method.bunch.Bunches;
import org.beamweight.bundle.method.bunch.Populations;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;

/** The default method's choice from a pool: halving and then a trim, in each population. */
public final class BalancedChoice {
    /** Candidates kept for the outline, which reach to about four sigmas. The outline matters for small counts, whose whole pool is not much larger. */
    private static final int OUTLINE_SAMPLE = 32_768;

    private BalancedChoice() {}

    /** Chooses {@code count} copies among the candidates that {@link Pool} has drawn. */
    public static Chosen of(Scanner scanner, PhaseSpace space, Drawn drawn, int count, Seed seed, Workers workers) {
        Rounds rounds = Rounds.of(drawn.source().liveCount(), count);
        Candidates pool = drawn.candidates();
        double[][] passedOver = Indices.gather(pool.x, Indices.thinned(Indices.all(pool.size), OUTLINE_SAMPLE));
        int[] order = space.order(drawn.source().moments());
        Search search = Search.of(space, pool, order, seed.child("bunches"), workers);
        Populations populations =
                Populations.of(scanner, space, pool, search.bunches(), drawn.source(), drawn.census());
        int[][] members = populations.members();
        int[] counts = Allotment.counts(pool, populations, count, seed.child("sprays"));
        int[][] varying = Stream.of(members)
                .map(rows -> SliceFrame.varying(pool.x, rows, order))
                .toArray(int[][]::new);
        int[] alongBunches = members.length == 1 && Arrays.equals(varying[0], order)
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
            Trim.moments(pool, rows, pairs, new Frame(populations.parts().get(b).moments(), order));
            lastPairs.add(pairs);
        }
        Frame traits = new Frame(drawn.census().traits());
        if (traits.rank() > 0) {
            Trim.traits(pool, lastPairs.stream().flatMapToInt(Arrays::stream).toArray(), traits);
        }
        Candidates chosen = pool.chosen(alongBunches);
        Populations kept = new Populations(populations.parts(), amongChosen(members, alongBunches, pool.copies));
        return new Chosen(
                new Drawn(chosen, drawn.source(), drawn.census()),
                Allotment.copies(chosen, kept, drawn.source().totalWeight()),
                kept,
                passedOver);
    }

    /** Each population's members that have copies, by their number among all that have. The {@code copies} are in this {@code order}. */
    private static int[][] amongChosen(int[][] members, int[] order, double[] copies) {
        boolean[] isChosen = new boolean[order.length];
        for (int i = 0; i < order.length; i++) {
            isChosen[order[i]] = copies[i] > 0;
        }
        int[] population = Indices.gather(
                Indices.groupOfEach(members, order.length), Indices.where(Indices.all(order.length), i -> isChosen[i]));
        return Indices.grouped(population, population.length, members.length);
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
