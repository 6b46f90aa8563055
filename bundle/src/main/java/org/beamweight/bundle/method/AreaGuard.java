package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.KdTree;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/**
 * Chooses the width of the spread in each direction. It tries the spread on a sample, and narrows a pair of
 * coordinates for as long as the area that the beam fills in their projection grows. So a filament or a fold holds
 * back its own plane and no other.
 */
final class AreaGuard {
    /** Enough to make clones distinct, and too little to blur anything. */
    static final double NARROW = 1e-3;

    private static final double WIDEST = 0.45;
    private static final double NARROWEST = 1e-6;
    private static final double TOLERATED_LOG_GROWTH = 0.05;
    private static final int SAMPLE = 4000;
    private static final int PATCH_POINTS = 8;

    private final SliceFrame frame;
    private final double[][] points;
    private final double[][] kicks;
    private final double[][] pulls;

    AreaGuard(double[][] x, int[] sorted, SliceFrame frame, Neighbourhoods neighbourhoods, Seed seed) {
        this.frame = frame;
        double chance = (double) SAMPLE / sorted.length;
        int[] sample = IntStream.range(0, sorted.length)
                .filter(i -> seed.uniform(i) < chance)
                .toArray();
        points = Indices.gather(x, Arrays.stream(sample).map(i -> sorted[i]).toArray());
        kicks = new double[sample.length][frame.rank()];
        pulls = new double[sample.length][];
        Neighbourhoods.Cursor cursor = neighbourhoods.cursor();
        UniformRandomProvider random = seed.generator();
        for (int i = 0; i < sample.length; i++) {
            cursor.moveTo(sample[i]);
            cursor.kick(random, kicks[i]);
            pulls[i] = cursor.pull.clone();
        }
    }

    /** The width for each direction of the slice frame. */
    double[] widths(Workers workers) {
        int[] coordinates = frame.spanning();
        List<int[]> planes = new ArrayList<>();
        for (int b = 1; b < coordinates.length; b++) {
            for (int a = 0; a < b; a++) {
                planes.add(new int[] {a, b});
            }
        }
        double[] widths = new double[coordinates.length];
        Arrays.fill(widths, WIDEST);
        double[][] widest = moved(widths);
        List<double[]> areas = workers.map(planes.size(), p -> {
            int a = coordinates[planes.get(p)[0]];
            int b = coordinates[planes.get(p)[1]];
            return new double[] {logArea(points, a, b), logArea(widest, a, b)};
        });
        for (int p = 0; p < planes.size(); p++) {
            if (areas.get(p)[1] - areas.get(p)[0] > TOLERATED_LOG_GROWTH) {
                narrow(widths, planes.get(p)[0], planes.get(p)[1], areas.get(p)[0]);
            }
        }
        return widths;
    }

    private void narrow(double[] widths, int a, int b, double logAreaBefore) {
        int[] coordinates = frame.spanning();
        while (true) {
            double growth = logArea(moved(widths), coordinates[a], coordinates[b]) - logAreaBefore;
            if (!(growth > TOLERATED_LOG_GROWTH)) {
                return;
            }
            // Earlier directions also move these two coordinates, and are narrowed once the two are spent.
            boolean spent = Math.max(widths[a], widths[b]) <= NARROWEST;
            boolean changed = false;
            for (int k = 0; k <= b; k++) {
                if ((spent || k == a || k == b) && widths[k] > NARROWEST) {
                    widths[k] = Math.max(NARROWEST, widths[k] * 0.6 * Math.exp(-2 * growth));
                    changed = true;
                }
            }
            if (!changed) {
                return;
            }
        }
    }

    private double[][] moved(double[] widths) {
        double[][] steps = new double[widths.length][kicks.length];
        for (int k = 0; k < widths.length; k++) {
            for (int i = 0; i < kicks.length; i++) {
                steps[k][i] = Neighbourhoods.step(kicks[i][k], pulls[i][k], widths[k]);
            }
        }
        double[][] moved = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        frame.move(moved, steps);
        return moved;
    }

    /**
     * The mean log of the rms area of each point's nearest neighbours. Unlike their distance, it sees the thickness of
     * a line that is thinner than the points on it are apart.
     */
    private double logArea(double[][] x, int a, int b) {
        int n = kicks.length;
        Frame plane = new Frame(Moments.of(new double[][] {points[a], points[b]}, Vectors.ones(n)));
        if (plane.rank() < 2) {
            return 0;
        }
        double[][] u = plane.into(new double[][] {x[a], x[b]}, 0, n);
        KdTree.Search search = new KdTree(u).search(Math.min(n, PATCH_POINTS));
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.log(squaredArea(u[0], u[1], search.around(i)) + 1e-30) / 2;
        }
        return sum / n;
    }

    private static double squaredArea(double[] x, double[] y, int[] patch) {
        double meanX = 0;
        double meanY = 0;
        for (int i : patch) {
            meanX += x[i] / patch.length;
            meanY += y[i] / patch.length;
        }
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i : patch) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            xy += (x[i] - meanX) * (y[i] - meanY);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return Math.max(0, xx * yy - xy * xy);
    }
}
