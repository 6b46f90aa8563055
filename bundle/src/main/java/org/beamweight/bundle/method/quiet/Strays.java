package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;

/** Finds the few particles that lie far ahead of a bunch or behind it. They would stretch its grid and bend its trends. */
final class Strays {
    /** Distinct places over which the bunch's own spacing is measured, beside a gap. */
    private static final int NEIGHBOURS = 30;

    /** A gap is longer than this many times their span. In a Gaussian's tail, it is about a quarter of that span. */
    private static final double GAP = 2;

    /** At most this share of the places at each end are strays. */
    private static final double MAX_SHARE = 0.02;

    private Strays() {}

    /** The rows that are no strays, in ascending order of z. */
    static int[] core(double[] z, int[] rows) {
        int[] sorted = Indices.sortedBy(z, rows);
        int[] firsts = Indices.where(Indices.all(sorted.length), i -> i == 0 || z[sorted[i]] > z[sorted[i - 1]]);
        double[] places = Indices.gather(z, Indices.gather(sorted, firsts));
        int last = places.length - 1;
        int from = 0;
        int to = sorted.length;
        for (int i = 1; i <= MAX_SHARE * last && i + NEIGHBOURS <= last; i++) {
            if (places[i] - places[i - 1] > GAP * (places[i + NEIGHBOURS] - places[i])) {
                from = firsts[i];
            }
            int j = last - i;
            if (places[j + 1] - places[j] > GAP * (places[j] - places[j - NEIGHBOURS])) {
                to = firsts[j + 1];
            }
        }
        // The sort resolves a share of the range, which a far stray has stretched.
        return to - from == sorted.length ? sorted : Indices.sortedBy(z, Arrays.copyOfRange(sorted, from, to));
    }
}
