package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.method.beam.PhaseSpace;

/** The views of a bunch's slice frame in which its halo is kept. */
final class Amplitudes {
    /** Directions are scaled together only if the narrower one's steps are at least this share of the wider one's. */
    private static final double ALIKE = 0.3;

    private Amplitudes() {}

    /**
     * The amplitude in all dimensions, then that of each betatron plane, and each other direction by itself.
     *
     * @param spanning the coordinate that each direction adds
     * @param widths of the steps, by direction
     */
    static List<View> of(PhaseSpace space, int[] spanning, double[] widths) {
        int[] across = Indices.range(1, spanning.length);
        double widest = Arrays.stream(widths, 1, widths.length).max().orElse(0);
        IntPredicate wide = k -> k > 0 && widths[k] >= ALIKE * widest;
        List<View> views = new ArrayList<>();
        views.add(new View.Amplitude(
                Indices.where(across, wide), Indices.where(Indices.all(spanning.length), wide.negate())));
        boolean[] inPlane = new boolean[spanning.length];
        for (int[] plane : space.transversePlanes()) {
            int[] two = Indices.where(across, k -> spanning[k] == plane[0] || spanning[k] == plane[1]);
            if (two.length == 2
                    && Math.min(widths[two[0]], widths[two[1]]) >= ALIKE * Math.max(widths[two[0]], widths[two[1]])) {
                views.add(new View.Amplitude(two, new int[0]));
                inPlane[two[0]] = true;
                inPlane[two[1]] = true;
            }
        }
        Arrays.stream(across).filter(k -> !inPlane[k]).forEach(k -> views.add(new View.Column(k)));
        return views;
    }
}
