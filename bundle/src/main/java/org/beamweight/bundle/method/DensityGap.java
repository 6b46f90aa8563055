package org.beamweight.bundle.method;

import java.util.Arrays;

/** Finds a stretch of one coordinate that is far emptier than the beam on both sides of it, on any scale. O(n). */
final class DensityGap {
    private static final int PEAK_POINTS = 16;
    private static final int GAP_POINTS = 4;

    /** How many points the stretch would hold at the lower peak's density. Chance alone reaches about 110. */
    private static final double EXPECTED_POINTS = 200;

    /** Larger bunches need more, up to this, or the dip between two horns of one bunch would pass for a gap. */
    private static final double ALWAYS_ENOUGH = 10_000;

    private DensityGap() {}

    /** The middle of the clearest gap in ascending values, or NaN. */
    static double find(double[] sorted) {
        double[] z = distinct(sorted);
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
