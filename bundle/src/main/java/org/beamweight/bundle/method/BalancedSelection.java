package org.beamweight.bundle.method;

import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/**
 * The balanced method's choice of particles: a pool, then halving and a trim in each bunch.
 *
 * @param sourceMoments the source's moments in each bunch
 */
record BalancedSelection(Candidates chosen, Bunches bunches, Moments[] sourceMoments) {
    static BalancedSelection select(Scanner scanner, Shares shares, int[] order, int count, Seed seed, Workers workers) {
        Candidates pool = Pool.draw(scanner, shares, order.length > 0 ? order[0] : 0, count, seed.child("pool"));
        int rounds = Pool.rounds(shares.source().liveCount(), count);
        Bunches bunches = Bunches.find(pool, order, seed.child("bunches"));
        Moments[] moments = bunches.measure(scanner, shares.source());
        int[][] members = bunches.members(pool);
        int[] counts = allot(pool, members, count);
        for (int b = 0; b < counts.length; b++) {
            Seed bunchSeed = seed.child(b);
            int[] varying = SliceFrame.varying(pool.x, members[b], order);
            if (varying.length == 0 || counts[b] == 0) {
                Halving.toWholeUnits(pool.copies, members[b], counts[b], bunchSeed.uniform(0));
                continue;
            }
            int[] sorted = Indices.sortedBy(pool.x[varying[0]], members[b]);
            SliceFrame slices = new SliceFrame(pool.x, sorted, varying);
            Features features = new Features(slices.rank(), bunchSeed.child("waves"));
            int[] lastPairs = new Halving(pool, slices, features, workers).round(sorted, counts[b], rounds, bunchSeed);
            Trim.apply(pool, members[b], lastPairs, new Frame(moments[b], order));
        }
        return new BalancedSelection(pool.chosen(), bunches, moments);
    }

    /** Rounds each bunch's count to the nearest, and settles the rest where the relative error grows least. */
    private static int[] allot(Candidates pool, int[][] members, int count) {
        double total = Vectors.sum(pool.copies, pool.size);
        double[] due = new double[members.length];
        int[] counts = new int[members.length];
        long missing = count;
        for (int b = 0; b < due.length; b++) {
            for (int row : members[b]) { due[b] += pool.copies[row] / total * count; }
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
}
