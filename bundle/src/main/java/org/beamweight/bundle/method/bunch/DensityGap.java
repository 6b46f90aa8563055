package org.beamweight.bundle.method.bunch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Vectors;

/** Finds a stretch of one coordinate that is far emptier than the beam on both sides of it, on any scale. O(n). */
final class DensityGap {
    /** Neighbours that give a peak's density, to 25%. */
    private static final int PEAK_POINTS = 16;

    /** Steps between points that a gap may span, so that a few strays do not hide it. */
    private static final int GAP_POINTS = 4;

    /** How many points the stretch would hold at the lower peak's density. Chance alone reaches about 110. */
    private static final double EXPECTED_POINTS = 200;

    /** The same count for a large bunch is half its points, up to this. Otherwise the dip between two horns would be a gap. */
    private static final double ALWAYS_ENOUGH = 10_000;

    /** Fewer points are outliers, and no bunch. */
    private static final int MIN_POINTS = 6;

    /** The gap in mean spacings. A tail's outermost particles, which spread out, practically never reach it. */
    private static final double FEW_POINTS_SPACINGS = 25;

    /** A side with this share of the charge is more than a tail. */
    private static final double BEYOND_TAIL_SHARE = 0.03;

    /** Its gap is real if it has room for this share of the charge, which is half a bunch of the longest train. */
    private static final double MISSING_SHARE = 0.002;

    /** It is also real in a valley whose density, over this share of the side's charge each way, is a third of the peak's. */
    private static final double VALLEY_SHARE = 0.05;

    private static final double VALLEY_DEPTH = 3;

    /** In the larger side's sigmas. One Gaussian in a thousand has such a gap behind its outermost particle. */
    private static final double BEYOND_TAIL_GAP = 2;

    /** Behind a gap of a quarter sigma, a tail holds less than this many times the charge of the half sigma before it. */
    private static final double BEYOND_TAIL_CHARGE = 6;

    /** A tail's gaps are shorter than {@link #BEYOND_TAIL_LENGTHS} of the stretch before it that has this many times its charge. */
    private static final double STRETCH_CHARGE = 8;

    private static final double BEYOND_TAIL_LENGTHS = 4;

    /** A bridge holds this share of the smaller side. Two Gaussians 8 sigmas apart have a fifth of it between them. */
    private static final double BRIDGE_SHARE = 0.01;

    /** Distinct and ascending, since repeated values would count as infinitely dense. */
    private final double[] z;

    /** The share of the charge before each point, and then 1. */
    private final double[] below;

    private DensityGap(double[] sorted, double[] charges) {
        double[] distinct = new double[sorted.length];
        double[] sums = new double[sorted.length + 1];
        int n = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (n == 0 || sorted[i] > distinct[n - 1]) {
                distinct[n++] = sorted[i];
                sums[n] = sums[n - 1];
            }
            sums[n] += charges[i];
        }
        z = Arrays.copyOf(distinct, n);
        below = Arrays.copyOf(sums, n + 1);
        Vectors.scale(below, 1 / sums[n], below.length);
    }

    /** The middle of the clearest gap among ascending values with these charges, or NaN. */
    static double find(double[] sorted, double[] charges) {
        DensityGap points = new DensityGap(sorted, charges);
        double gap = points.betweenPeaks();
        return Double.isNaN(gap) ? points.besideAFewPoints() : gap;
    }

    /**
     * Whether the gap below this point sets off more than the other side's tail. After a split, or with weights that
     * favour the halo, a tail is clusters of clones with gaps between them, and only its charge shows what it is.
     */
    private boolean partsBunches(int above) {
        boolean upper = below[above] > 0.5;
        double small = upper ? 1 - below[above] : below[above];
        double gap = z[above] - z[above - 1];
        if (isBridged(above, upper)) {
            return false;
        }
        if (small >= BEYOND_TAIL_SHARE) {
            double peak = peakDensity(upper ? below[above] : 0, small);
            double valley = 2
                    * VALLEY_SHARE
                    * small
                    / (quantile(below[above] + VALLEY_SHARE * small) - quantile(below[above] - VALLEY_SHARE * small));
            return gap * peak > MISSING_SHARE || valley < peak / VALLEY_DEPTH;
        }
        double sigma = (quantile(0.75) - quantile(0.25)) / 1.35;
        double edge = upper ? z[above - 1] : z[above];
        int inwards = upper ? -1 : 1;
        double stretch = Math.abs(edge - quantile(below[above] + inwards * STRETCH_CHARGE * small));
        int inner = Arrays.binarySearch(z, edge + inwards * sigma / 2);
        double beside = Math.abs(below[above] - below[inner >= 0 ? inner : -inner - 1]);
        return gap > Math.min(BEYOND_TAIL_GAP * sigma, BEYOND_TAIL_LENGTHS * stretch)
                || gap > sigma / 4 && small > BEYOND_TAIL_CHARGE * beside;
    }

    /**
     * Whether particles fill the way between the sides thinly but evenly, as a spray does. The larger side's own tail
     * is thin too, so on that side they have to reach a fifth of the way.
     *
     * @param upper whether the upper side is the smaller
     */
    private boolean isBridged(int above, boolean upper) {
        if (Math.min(above, z.length - above) < 4 * PEAK_POINTS) {
            return false;
        }
        double over = z[above + PEAK_POINTS] - z[above];
        double under = z[above - 1] - z[above - 1 - PEAK_POINTS];
        double distance = quantile((1 + below[above]) / 2) - quantile(below[above] / 2);
        double larger = upper ? under : over;
        double span = Math.max(upper ? over : under, larger > distance / 5 ? larger : 0);
        return span > z[above] - z[above - 1]
                && PEAK_POINTS / span * distance > BRIDGE_SHARE * (upper ? z.length - above : above);
    }

    /** The charge per length in the densest quarter of a stretch that starts at one share and holds another. */
    private double peakDensity(double first, double share) {
        double shortest = IntStream.rangeClosed(0, 6)
                .mapToDouble(
                        eighth -> quantile(first + (eighth + 2) * share / 8) - quantile(first + eighth * share / 8))
                .min()
                .orElseThrow();
        return share / 4 / shortest;
    }

    private double quantile(double share) {
        int found = Arrays.binarySearch(below, share);
        return z[Math.min(z.length - 1, found >= 0 ? found : -found - 2)];
    }

    /** Finds a group at either end that is too small to make a peak, but is tight beside its distance from the rest. */
    private double besideAFewPoints() {
        int n = z.length;
        for (int few = MIN_POINTS; few <= 2 * PEAK_POINTS && 2 * few <= n; few++) {
            for (int above : new int[] {few, n - few}) {
                double width = above == few ? z[few - 1] - z[0] : z[n - 1] - z[above];
                double restWidth = above == few ? z[n - 1] - z[above] : z[above - 1] - z[0];
                double sparser = Math.max(width / (few - 1), restWidth / (n - few - 1));
                if (z[above] - z[above - 1] > FEW_POINTS_SPACINGS * sparser && partsBunches(above)) {
                    return z[above - 1] + (z[above] - z[above - 1]) / 2;
                }
            }
        }
        return Double.NaN;
    }

    private double betweenPeaks() {
        int n = z.length;
        if (n <= 2 * PEAK_POINTS + 1) {
            return Double.NaN;
        }
        double[] tightestAbove = new double[n - PEAK_POINTS + 1];
        tightestAbove[n - PEAK_POINTS] = Double.POSITIVE_INFINITY;
        for (int i = n - PEAK_POINTS - 1; i >= 0; i--) {
            tightestAbove[i] = Math.min(tightestAbove[i + 1], z[i + PEAK_POINTS] - z[i]);
        }
        double tightestBelow = Double.POSITIVE_INFINITY;
        double best = EXPECTED_POINTS;
        int start = -1;
        for (int i = PEAK_POINTS; i + 1 < n - PEAK_POINTS; i++) {
            tightestBelow = Math.min(tightestBelow, z[i] - z[i - PEAK_POINTS]);
            double expected = PEAK_POINTS * (z[i + GAP_POINTS] - z[i]) / Math.max(tightestBelow, tightestAbove[i + 1]);
            if (expected > best
                    && expected > Math.min(ALWAYS_ENOUGH, Math.min(i, n - i) / 2.0)
                    && partsBunches(widestStep(i) + 1)) {
                best = expected;
                start = widestStep(i);
            }
        }
        return start < 0 ? Double.NaN : z[start] + (z[start + 1] - z[start]) / 2;
    }

    private int widestStep(int start) {
        int widest = start;
        for (int i = start + 1; i < start + GAP_POINTS; i++) {
            if (z[i + 1] - z[i] > z[widest + 1] - z[widest]) {
                widest = i;
            }
        }
        return widest;
    }
}
