package org.beamweight.bundle.method.bunch;

import java.util.Arrays;

/** Finds a stretch of one coordinate that is far emptier than the beam on both sides of it, on any scale. O(n). */
final class DensityGap {
    /** So many neighbours give a density to 25%. */
    private static final int PEAK_POINTS = 16;

    /** A stretch may hold so many steps, so that a few strays do not hide a gap. */
    private static final int GAP_POINTS = 4;

    /** How many points the stretch would hold at the lower peak's density. Chance alone reaches about 110. */
    private static final double EXPECTED_POINTS = 200;

    /** Larger bunches need more, up to this, or the dip between two horns of one bunch would pass for a gap. */
    private static final double ALWAYS_ENOUGH = 10_000;

    /** Fewer points are outliers, and no bunch. */
    private static final int MIN_POINTS = 6;

    /** The gap in mean spacings. A tail's outermost particles, which spread out, practically never reach it. */
    private static final double FEW_POINTS_SPACINGS = 25;

    private DensityGap() {}

    /** The middle of the clearest gap in ascending values, or NaN. */
    static double find(double[] sorted) {
        double[] z = distinct(sorted);
        double gap = betweenPeaks(z);
        return Double.isNaN(gap) ? besideAFewPoints(z) : gap;
    }

    /** Finds a group at either end that is too small to make a peak, but is tight beside its distance from the rest. */
    private static double besideAFewPoints(double[] z) {
        int n = z.length;
        for (int few = MIN_POINTS; few <= 2 * PEAK_POINTS && 2 * few <= n; few++) {
            for (int above : new int[] {few, n - few}) {
                double width = above == few ? z[few - 1] - z[0] : z[n - 1] - z[above];
                double restWidth = above == few ? z[n - 1] - z[above] : z[above - 1] - z[0];
                double sparser = Math.max(width / (few - 1), restWidth / (n - few - 1));
                if (z[above] - z[above - 1] > FEW_POINTS_SPACINGS * sparser) {
                    return z[above - 1] + (z[above] - z[above - 1]) / 2;
                }
            }
        }
        return Double.NaN;
    }

    private static double betweenPeaks(double[] z) {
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
            if (expected > best && expected > Math.min(ALWAYS_ENOUGH, Math.min(i, n - i) / 2.0)) {
                best = expected;
                start = i;
            }
        }
        return start < 0 ? Double.NaN : middleOfWidestStep(z, start);
    }

    private static double middleOfWidestStep(double[] z, int start) {
        int widest = start;
        for (int i = start + 1; i < start + GAP_POINTS; i++) {
            if (z[i + 1] - z[i] > z[widest + 1] - z[widest]) {
                widest = i;
            }
        }
        return z[widest] + (z[widest + 1] - z[widest]) / 2;
    }

    /** Repeated values would count as infinitely dense. */
    private static double[] distinct(double[] sorted) {
        double[] distinct = new double[sorted.length];
        int n = 0;
        for (double value : sorted) {
            if (n == 0 || value > distinct[n - 1]) {
                distinct[n++] = value;
            }
        }
        return Arrays.copyOf(distinct, n);
    }
}
