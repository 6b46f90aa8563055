package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;

/**
 * The parents of one bunch, in order along it.
 *
 * @param s the place of each, from 0 at one end of the bunch to 1 at the other
 * @param weights their charges, with a mean of 1
 * @param columns the energy, and then the other coordinates that vary
 */
record BunchSample(double[] s, double[] weights, double[][] columns) {
    static final int ENERGY = 0;

    /** Particles between two knots. With fewer, the trend would take up over 1% of the slice's own spread. */
    private static final int PER_KNOT = 64;

    /** Particles that are closer in s than this are at one place: mirrored or cloned, and then rounded. */
    private static final double SAME_PLACE = 1e-9;

    /** However many particles share each place, a spline may have this many pieces. */
    private static final int FEW_PIECES = 8;

    int size() {
        return s.length;
    }

    /** The first particle at each place. */
    int[] places() {
        return Indices.where(Indices.all(size()), i -> i == 0 || s[i] - s[i - 1] > SAME_PLACE);
    }

    /**
     * The particles at which the pieces of a spline meet, from the first to the last. They are half a cut-off apart, or
     * more where particles are sparse.
     *
     * @param clones the number of particles that count as one
     */
    int[] knots(Cutoff cutoff, double clones) {
        int[] places = places();
        int minPlaces = Math.max(2, Math.min(PER_KNOT, places.length / FEW_PIECES));
        IntStream.Builder knots = IntStream.builder().add(0);
        int last = 0;
        for (int p = minPlaces; p < places.length - minPlaces; p++) {
            int i = places[p];
            if (p - last >= minPlaces
                    && Math.min(i - places[last], size() - i) >= PER_KNOT * clones
                    && s[i] - s[places[last]] >= cutoff.at(s[i]) / 2) {
                knots.add(i);
                last = p;
            }
        }
        return knots.add(size() - 1).build().toArray();
    }

    /** The particles from one knot up to the next. The last piece has both of its ends. */
    static int[] piece(int[] knots, int number) {
        return Indices.range(knots[number], knots[number + 1] + (number == knots.length - 2 ? 1 : 0));
    }

    double[] breaks(int[] knots) {
        return Arrays.stream(knots).mapToDouble(i -> s[i]).toArray();
    }
}
