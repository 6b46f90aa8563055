package org.beamweight.bundle.method.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;

/**
 * Decides which particle of each pair gains, along one stretch of a bunch. It takes the one that better cancels the
 * imbalance of the {@link Features} so far (a self-balancing walk: Alweiss, Liu and Sawhney, 2021). It may then go over
 * the pairs again, and revise each choice in the light of all the others.
 *
 * <p>The imbalance is as small with every choice reversed, and a coin decides between the two. So each particle gains
 * with even odds, however far out it lies.
 */
final class Walk {
    private static final int PAIRS_PER_BATCH = 128;

    /** Pairs over which a slice's imbalance fades: enough to balance its features, and less than a slice that is plotted. */
    private static final double SLICE_PAIRS = 100;

    private static final float FADING = (float) (1 - 1 / SLICE_PAIRS);

    private final Features features;
    private final Effort effort;
    private final Bins bins;
    private float[] behind = new float[0];
    private float[] total = new float[0];

    private Walk(Features features, Effort effort, Bins bins) {
        this.features = features;
        this.effort = effort;
        this.bins = bins;
    }

    /**
     * Reorders {@code rows}, which are pairs of neighbours, so that the one that gains comes first in each.
     *
     * @param h each row's h, by which its features count
     */
    static void choose(Features features, int[] rows, double[] h, Effort effort, Seed seed) {
        Walk walk = new Walk(
                features,
                effort,
                new Bins(features.histograms(), effort.resolutions, rows.length / 2, seed.child("bins")));
        Vectors.scale(h, h.length / Vectors.sum(h, h.length), h.length);
        float[] signs = new float[rows.length / 2];
        List<Batch> batches = new ArrayList<>();
        for (int from = 0; from < rows.length; from += 2 * PAIRS_PER_BATCH) {
            int to = Math.min(rows.length, from + 2 * PAIRS_PER_BATCH);
            Batch batch = walk.describe(from / 2, Arrays.copyOfRange(rows, from, to), Arrays.copyOfRange(h, from, to));
            walk.decide(batch, signs, seed);
            if (effort.revisions > 0) {
                walk.measureOwn(batch);
                batches.add(batch);
            }
        }
        for (int revision = 0; revision < effort.revisions; revision++) {
            walk.lookAhead(batches, signs);
            batches.forEach(batch -> walk.decide(batch, signs, seed));
        }
        boolean reversed = seed.uniform(-1) < 0.5;
        for (int pair = 0; pair < signs.length; pair++) {
            if (signs[pair] > 0 == reversed) {
                int first = rows[2 * pair];
                rows[2 * pair] = rows[2 * pair + 1];
                rows[2 * pair + 1] = first;
            }
        }
    }

    /**
     * Some pairs. Steps are what the first of a pair has more than the second, one pair after another.
     *
     * @param ahead by pair, how its slice step lines up with the imbalance of the pairs after it
     * @param own by pair, how it lines up with what it has itself added to the imbalances that do not fade
     */
    private record Batch(
            int firstPair,
            double[] h,
            float[] sliceSteps,
            float[] totalSteps,
            int[] bins,
            float[] ahead,
            float[] own) {}

    private Batch describe(int firstPair, int[] rows, double[] h) {
        Feature.Points points = features.points(rows);
        double[][] inSlice = features.values(points, Feature.Balance.IN_EACH_SLICE, effort.allFeatures);
        double[][] inTotal = features.values(points, Feature.Balance.IN_TOTAL, effort.allFeatures);
        if (firstPair == 0) {
            behind = new float[inSlice.length];
            total = new float[inTotal.length];
        }
        return new Batch(
                firstPair,
                h,
                steps(inSlice, h),
                steps(inTotal, h),
                bins.of(features.values(points, Feature.Balance.AS_HISTOGRAM, effort.allFeatures), rows.length / 2),
                new float[rows.length / 2],
                new float[rows.length / 2]);
    }

    private static float[] steps(double[][] columns, double[] h) {
        int pairs = h.length / 2;
        float[] steps = new float[pairs * columns.length];
        for (int f = 0; f < columns.length; f++) {
            double[] values = columns[f];
            for (int pair = 0; pair < pairs; pair++) {
                steps[pair * columns.length + f] =
                        (float) (values[2 * pair] * h[2 * pair] - values[2 * pair + 1] * h[2 * pair + 1]);
            }
        }
        return steps;
    }

    /** Gives each pair the sign +1 if its first particle gains, and -1 if its second does. It starts as 0. */
    private void decide(Batch batch, float[] signs, Seed coins) {
        float sliceStress = effort.sliceStress(signs.length);
        for (int pair = 0; pair < batch.ahead.length; pair++) {
            int number = batch.firstPair + pair;
            float first = (float) batch.h[2 * pair];
            float second = (float) batch.h[2 * pair + 1];
            float lean = sliceStress * (batch.ahead[pair] + dot(behind, batch.sliceSteps, pair))
                    + dot(total, batch.totalSteps, pair)
                    + bins.surplus(batch.bins, pair, first, second)
                    - signs[number] * batch.own[pair];
            // Where the features do not decide, as in a cold beam, a coin does.
            float sign = lean < 0 || (!(lean > 0) && coins.uniform(number) < 0.5) ? 1 : -1;
            float change = sign - signs[number];
            if (change != 0) {
                add(total, 1, change, batch.totalSteps, pair);
                bins.shift(batch.bins, pair, change * first, change * second);
                signs[number] = sign;
            }
            add(behind, FADING, sign, batch.sliceSteps, pair);
        }
    }

    private void measureOwn(Batch batch) {
        float[] step = new float[total.length];
        for (int pair = 0; pair < batch.own.length; pair++) {
            System.arraycopy(batch.totalSteps, pair * step.length, step, 0, step.length);
            batch.own[pair] = dot(step, batch.totalSteps, pair)
                    + bins.ownSurplus(batch.bins, pair, (float) batch.h[2 * pair], (float) batch.h[2 * pair + 1]);
        }
    }

    /** Walks backwards, so that the next walk forwards knows each slice's imbalance on both sides. */
    private void lookAhead(List<Batch> batches, float[] signs) {
        float[] ahead = new float[behind.length];
        for (int b = batches.size() - 1; b >= 0; b--) {
            Batch batch = batches.get(b);
            for (int pair = batch.ahead.length - 1; pair >= 0; pair--) {
                batch.ahead[pair] = dot(ahead, batch.sliceSteps, pair);
                add(ahead, FADING, signs[batch.firstPair + pair], batch.sliceSteps, pair);
            }
        }
        Arrays.fill(behind, 0);
    }

    private static float dot(float[] sum, float[] steps, int pair) {
        int at = pair * sum.length;
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        int f = 0;
        for (; f < sum.length - 3; f += 4) {
            s0 += sum[f] * steps[at + f];
            s1 += sum[f + 1] * steps[at + f + 1];
            s2 += sum[f + 2] * steps[at + f + 2];
            s3 += sum[f + 3] * steps[at + f + 3];
        }
        for (; f < sum.length; f++) {
            s0 += sum[f] * steps[at + f];
        }
        return s0 + s1 + (s2 + s3);
    }

    private static void add(float[] sum, float kept, float sign, float[] steps, int pair) {
        int at = pair * sum.length;
        for (int f = 0; f < sum.length; f++) {
            sum[f] = kept * sum[f] + sign * steps[at + f];
        }
    }
}
