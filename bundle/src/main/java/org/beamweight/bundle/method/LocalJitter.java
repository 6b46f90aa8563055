package org.beamweight.bundle.method;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/**
 * Spreads the clones in one bunch within their parents' neighbourhoods: the refinement that the paper's conclusion
 * proposes. A particle that was drawn once does not move. Clones get opposite kicks in pairs, which adds no noise to
 * any mean.
 */
final class LocalJitter {
    private static final int PARENTS_PER_TASK = 256;
    private static final int CLONES_PER_BATCH = 4096;

    /** With fewer parents the guard cannot measure an area; with fewer clones it is not worth its time. */
    private static final int MIN_PARENTS_FOR_GUARD = 32;

    private static final double MIN_CLONE_SHARE_FOR_GUARD = 0.02;

    /** A step that leaves the outline is turned back and shortened by these factors in turn. */
    private static final double[] RETRIES = {-0.8, 0.5, -0.3, 0.1, -0.03, 1e-3, -1e-6};

    private final Copies beam;
    private final int[] sorted;
    private final int[] varying;
    private final SliceFrame frame;
    private final Neighbourhoods neighbourhoods;
    private final Outline outline;

    private LocalJitter(Copies beam, int[] members, int[] varying) {
        this.beam = beam;
        this.varying = varying;
        Candidates parents = beam.parents();
        sorted = Indices.sortedBy(parents.x[varying[0]], members);
        frame = new SliceFrame(parents.x, sorted, varying);
        double[] charges = Indices.gather(parents.copies, sorted);
        Vectors.multiply(charges, Indices.gather(parents.h, sorted), charges, charges.length);
        neighbourhoods = new Neighbourhoods(frame.into(parents.x, sorted), charges);
        outline = new Outline(Indices.gather(parents.x, members), varying);
    }

    /** Spreads the copies of the parents {@code members}. */
    static void apply(Copies beam, int[] members, int[] order, Seed seed, Workers workers) {
        Candidates parents = beam.parents();
        double clones = 0;
        for (int p : members) {
            clones += parents.copies[p] - 1;
        }
        int[] varying = SliceFrame.varying(parents.x, members, order);
        if (clones == 0 || varying.length == 0) {
            return;
        }
        LocalJitter jitter = new LocalJitter(beam, members, varying);
        boolean guarded =
                members.length >= MIN_PARENTS_FOR_GUARD && clones >= MIN_CLONE_SHARE_FOR_GUARD * members.length;
        double[] widths = guarded
                ? new AreaGuard(parents.x, jitter.sorted, jitter.frame, jitter.neighbourhoods, seed.child("guard"))
                        .widths(workers)
                : DoubleStream.generate(() -> AreaGuard.NARROW)
                        .limit(jitter.frame.rank())
                        .toArray();
        workers.forRanges(members.length, PARENTS_PER_TASK, (task, from, to) -> {
            jitter.spread(from, to, widths, seed.child(task).generator());
            workers.report("spreading clones", (double) to / members.length);
        });
    }

    private void spread(int from, int to, double[] widths, UniformRandomProvider random) {
        Neighbourhoods.Cursor cursor = neighbourhoods.cursor();
        double[] kick = new double[widths.length];
        int[] rows = new int[CLONES_PER_BATCH];
        double[][] steps = new double[widths.length][CLONES_PER_BATCH];
        int size = 0;
        for (int rank = from; rank < to; rank++) {
            int first = beam.first()[sorted[rank]];
            int copies = beam.first()[sorted[rank] + 1] - first;
            if (copies == 1) {
                continue;
            }
            cursor.moveTo(rank);
            for (int copy = 0; copy < copies; copy++) {
                int sign = copy % 2 == 0 ? 1 : -1;
                if (sign > 0) {
                    cursor.kick(random, kick);
                }
                for (int k = 0; k < kick.length; k++) {
                    steps[k][size] = Neighbourhoods.step(sign * kick[k], cursor.pull[k], widths[k]);
                }
                rows[size++] = first + copy;
                if (size == CLONES_PER_BATCH) {
                    move(rows, steps, 0);
                    size = 0;
                }
            }
        }
        move(Arrays.copyOf(rows, size), steps, 0);
    }

    private void move(int[] rows, double[][] steps, int attempt) {
        double[][] points = Indices.gather(beam.x(), rows);
        frame.move(points, steps);
        int[] outside = attempt < RETRIES.length ? outline.outside(points) : new int[0];
        for (int c : varying) {
            int next = 0;
            for (int i = 0; i < rows.length; i++) {
                if (next < outside.length && outside[next] == i) {
                    next++;
                } else {
                    beam.x()[c][rows[i]] = points[c][i];
                }
            }
        }
        if (outside.length > 0) {
            double factor = RETRIES[attempt] / (attempt == 0 ? 1 : RETRIES[attempt - 1]);
            double[][] shorter = new double[steps.length][outside.length];
            for (int k = 0; k < steps.length; k++) {
                Vectors.addScaled(shorter[k], factor, Indices.gather(steps[k], outside), outside.length);
            }
            move(Arrays.stream(outside).map(i -> rows[i]).toArray(), shorter, attempt + 1);
        }
    }
}
