package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Ellipse;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.KdTree;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/**
 * Holds each clone to its parent's own piece of a thin sheet or filament. In sparse tails, neighbourhoods in all
 * dimensions are longer than the sheet is straight, and the guard, which looks at the whole bunch, does not notice. The
 * nearest neighbours in one plane lie far closer, and show where the sheet runs and how thick it is.
 */
final class Sheets {
    /** Points in a patch. In a round beam, fewer than one patch in a thousand passes for thin. */
    private static final int PATCH_POINTS = 12;

    /** A patch is thin if its rms width is below this share of its rms length. */
    private static final double THIN = 0.25;

    /** Longest step across a thin patch, in its rms widths, which curvature may raise. A usual step is under half. */
    private static final double FARTHEST_ACROSS = 0.7;

    /** Longest step along a patch, in its rms lengths. It reaches the patch's ends. */
    private static final double FARTHEST_ALONG = 1.7;

    private static final int PARENTS_PER_TASK = 1024;

    private final List<Plane> planes = new ArrayList<>();

    /**
     * The plane of the columns a and b.
     *
     * @param proven whether the guard has found a sheet in it. A round patch then lies within that sheet's thickness
     */
    record Suspect(int a, int b, boolean proven) {}

    /** By parent, four numbers that turn a step in the columns a and b into its shares of the two limits. */
    private record Plane(int a, int b, double[][] limits, int[] shortened) {}

    /**
     * Looks in these planes at those of the parents {@code x} that are {@code split}.
     *
     * @param tied whether some columns determine another. A step is then shortened in all, or it would part them
     */
    Sheets(double[][] x, int[] split, List<Suspect> suspects, boolean tied, Workers workers) {
        for (Suspect pair : suspects) {
            double[][] points = {x[pair.a], x[pair.b]};
            int n = points[0].length;
            Frame frame = new Frame(Moments.of(points, Vectors.ones(n)));
            if (frame.rank() == 2 && n >= PATCH_POINTS) {
                double[][] u = frame.into(points, 0, n);
                KdTree tree = new KdTree(u);
                double[][] limits = new double[4][n];
                workers.forRanges(split.length, PARENTS_PER_TASK, (task, from, to) -> {
                    KdTree.Search search = tree.search(PATCH_POINTS);
                    for (int parent : Arrays.copyOfRange(split, from, to)) {
                        measure(Ellipse.of(u[0], u[1], search.around(parent)), pair.proven, frame, limits, parent);
                    }
                });
                planes.add(
                        new Plane(pair.a, pair.b, limits, tied ? Indices.all(x.length) : new int[] {pair.a, pair.b}));
            }
        }
    }

    /** Shortens the steps from {@code from} to {@code to} in each plane where they leave the parent's patch. */
    void limit(int[] parents, double[][] from, double[][] to) {
        for (Plane plane : planes) {
            double[][] limits = plane.limits;
            for (int i = 0; i < parents.length; i++) {
                int p = parents[i];
                double a = to[plane.a][i] - from[plane.a][i];
                double b = to[plane.b][i] - from[plane.b][i];
                double excess = Math.max(
                        Math.abs(limits[0][p] * a + limits[1][p] * b), Math.abs(limits[2][p] * a + limits[3][p] * b));
                if (excess > 1) {
                    for (int c : plane.shortened) {
                        to[c][i] = from[c][i] + (to[c][i] - from[c][i]) / excess;
                    }
                }
            }
        }
    }

    private static void measure(Ellipse patch, boolean proven, Frame frame, double[][] limits, int parent) {
        double length = patch.length();
        double width = patch.width();
        boolean thin = width < THIN * length;
        if (width > 0 && (thin || proven)) {
            double across = width * (thin ? FARTHEST_ACROSS : FARTHEST_ALONG);
            double angle = StrictMath.atan2(2 * patch.xy(), patch.xx() - patch.yy()) / 2;
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            store(cos / (FARTHEST_ALONG * length), sin / (FARTHEST_ALONG * length), frame, limits, 0, parent);
            store(-sin / across, cos / across, frame, limits, 2, parent);
        }
    }

    /** Turns a measure of steps in the plane's uncoupled frame into one of steps in its two columns. */
    private static void store(double first, double second, Frame frame, double[][] limits, int at, int parent) {
        limits[at + 1][parent] = second / frame.loading(1, 1);
        limits[at][parent] = (first - limits[at + 1][parent] * frame.loading(1, 0)) / frame.loading(0, 0);
    }
}
