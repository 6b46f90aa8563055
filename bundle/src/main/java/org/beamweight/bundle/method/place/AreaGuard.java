package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.beamweight.bundle.math.Ellipse;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.KdTree;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.SliceFrame;
import org.beamweight.bundle.scan.Workers;

/**
 * Chooses the width of the spread in each direction. It tries the spread on a sample, and narrows a pair of
 * coordinates for as long as the area that the beam fills in their projection grows. So a filament or a fold holds
 * back its own plane and no other.
 */
final class AreaGuard {
    /** Jitter width where no area is measured. It makes clones distinct, and is too small to blur anything. */
    private static final double NARROW = 1e-3;

    /** Widest jitter, in neighbourhood sizes. Clones then lie about half as far apart as a true sample's particles. */
    private static final double WIDEST = 0.45;

    /** Narrowest jitter, which is still a billion times the rounding of a coordinate. */
    private static final double NARROWEST = 1e-6;

    /** Growth allowed in the logarithm of a plane's area: about three times the scatter of its measurement. */
    private static final double TOLERATED_LOG_GROWTH = 0.05;

    /** Parents that are tried. They measure an area to under 2%, in a few milliseconds. */
    private static final int SAMPLE = 4000;

    /** The smallest sample that is drawn by charge. */
    private static final int SMALLEST_SAMPLE = 500;

    /** The fewest points whose rms area is not mostly noise. More would see only coarser filaments. */
    private static final int PATCH_POINTS = 8;

    /** Patches overlap, so a plane is first screened with one for every fourth point. A growth is confirmed with all. */
    private static final int SCREENING_STRIDE = 4;

    private static final int FEWEST_PATCHES = 500;

    /**
     * @param widths for each direction of the slice frame
     * @param thinPlanes the planes in which the beam may be a sheet
     */
    record Verdict(double[] widths, List<Sheets.Suspect> thinPlanes) {
        /** For a bunch that was not tried. */
        static Verdict untried(int directions) {
            return new Verdict(
                    DoubleStream.generate(() -> NARROW).limit(directions).toArray(), List.of());
        }
    }

    private final SliceFrame frame;
    private final TailKeeper tails;
    private final double[][] points;
    private final double[][] inSlice;
    private final double[][] kicks;
    private final double[][] pulls;

    /** {@code x} holds the parents, in order along the axis. The trial holds their {@code tails}, as the real split will. */
    AreaGuard(
            double[][] x,
            double[] charges,
            SliceFrame frame,
            Neighbourhoods neighbourhoods,
            TailKeeper tails,
            Seed seed) {
        this.tails = tails;
        this.frame = frame;
        // By charge, or the many clones that an earlier split made of one halo particle would pass for a filament.
        double perCharge = Math.min(SAMPLE, charges.length) / Vectors.sum(charges, charges.length);
        int[] sample = Indices.where(Indices.all(charges.length), i -> seed.uniform(i) < perCharge * charges[i]);
        if (sample.length < SMALLEST_SAMPLE) {
            sample = Indices.thinned(Indices.all(charges.length), SAMPLE);
        }
        points = Indices.gather(x, sample);
        inSlice = frame.into(points);
        kicks = new double[sample.length][frame.rank()];
        pulls = new double[sample.length][];
        Neighbourhoods.Cursor cursor = neighbourhoods.cursor(seed.generator());
        for (int i = 0; i < sample.length; i++) {
            cursor.moveTo(sample[i]);
            cursor.kick(kicks[i]);
            pulls[i] = cursor.pull.clone();
        }
    }

    Verdict judge(Workers workers) {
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
            double growth = logArea(widest, a, b, SCREENING_STRIDE) - logArea(points, a, b, SCREENING_STRIDE);
            return growth > TOLERATED_LOG_GROWTH
                    ? new double[] {logArea(points, a, b, 1), logArea(widest, a, b, 1)}
                    : new double[] {0, growth};
        });
        List<Sheets.Suspect> thin = new ArrayList<>();
        for (int p = 0; p < planes.size(); p++) {
            int[] plane = planes.get(p);
            boolean grows = areas.get(p)[1] - areas.get(p)[0] > TOLERATED_LOG_GROWTH;
            if (grows) {
                narrow(widths, plane[0], plane[1], areas.get(p)[0]);
            }
            // The first plane is the longitudinal one, whose tails may be a sheet even where its core is none.
            if (grows || p == 0) {
                thin.add(new Sheets.Suspect(coordinates[plane[0]], coordinates[plane[1]], grows));
            }
        }
        return new Verdict(widths, thin);
    }

    private void narrow(double[] widths, int a, int b, double logAreaBefore) {
        int[] coordinates = frame.spanning();
        while (true) {
            double growth = logArea(moved(widths), coordinates[a], coordinates[b], 1) - logAreaBefore;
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
        tails.applyToSteps(inSlice, steps);
        double[][] moved = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        frame.move(moved, steps);
        return moved;
    }

    /**
     * The mean log of the rms area of a point's nearest neighbours. Unlike their distance, it sees the thickness of
     * a line that is thinner than the points on it are apart.
     */
    private double logArea(double[][] x, int a, int b, int stride) {
        int n = kicks.length;
        Frame plane = new Frame(Moments.of(new double[][] {points[a], points[b]}, Vectors.ones(n)));
        if (plane.rank() < 2) {
            return 0;
        }
        double[][] u = plane.into(new double[][] {x[a], x[b]}, 0, n);
        KdTree tree = new KdTree(u);
        KdTree.Search search = tree.search(Math.min(n, PATCH_POINTS));
        int[] centres = Indices.thinned(tree.inLeafOrder(), Math.max(FEWEST_PATCHES, n / stride));
        double sum = 0;
        for (int centre : centres) {
            sum += Math.log(Ellipse.of(u[0], u[1], search.around(centre)).squaredArea() + 1e-32) / 2;
        }
        return sum / centres.length;
    }
}
