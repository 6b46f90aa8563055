package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.SliceFrame;

/**
 * The parents of one bunch, sorted along it and set apart from its strays.
 *
 * @param core the parents that are loaded quietly, in the sample's order
 * @param start the stored value of the axis at s = 0
 * @param length the stored distance from there to s = 1
 * @param whole the moments of all parents, in the columns of {@link BunchColumns#withEnergy}
 * @param strays those of the place and the energy of the strays alone
 */
record BunchParents(
        BunchColumns columns,
        int[] core,
        double start,
        double length,
        BunchSample sample,
        Moments whole,
        Moments strays) {
    /** The fewest parents for a quiet split: ten for each coefficient of a cubic trend. */
    static final int MIN_PARENTS = 40;

    private static final int MIN_PLACES = 8;

    static BunchParents of(PhaseSpace space, Copies copies, int[] members, int[] order) {
        int axis = order[0];
        double[][] x = Indices.gather(copies.parents().x, members);
        double[] charges = Arrays.stream(members)
                .mapToDouble(p -> copies.weights()[p] * copies.parents().copies[p])
                .toArray();
        int[] all = Indices.all(members.length);
        BunchColumns columns = new BunchColumns(space, axis, SliceFrame.varying(x, all, order), x, charges);
        double[][] values = columns.withEnergy(x);
        int[] core = Strays.core(x[axis], columns.forwards(x));

        double[] s = Indices.gather(x[axis], core);
        double start = Arrays.stream(s).min().orElseThrow();
        double length = Arrays.stream(s).max().orElseThrow() - start;
        for (int i = 0; i < s.length; i++) {
            // The sort leaves values that are all but equal in any order.
            s[i] = i == 0 || length == 0 ? 0 : Math.max(s[i - 1], (s[i] - start) / length);
        }
        double[] weights = Indices.gather(charges, core);
        Vectors.scale(weights, core.length / Vectors.sum(weights, core.length), core.length);
        double[][] sampled = new double[columns.count()][];
        Arrays.setAll(sampled, c -> Indices.gather(values[columns.column(c)], core));

        Moments whole = Moments.of(values, charges);
        Arrays.stream(core).forEach(i -> charges[i] = 0);
        Moments strays = Moments.of(new double[][] {x[axis], values[columns.energy()]}, charges);
        return new BunchParents(
                columns,
                Indices.gather(members, core),
                start,
                length,
                new BunchSample(s, weights, sampled),
                whole,
                strays);
    }

    /** Whether there are enough of them, at enough places, to show a profile. */
    boolean showProfile() {
        return core.length >= MIN_PARENTS && sample.places().length >= MIN_PLACES;
    }

    /** The s of a stored value of the axis, or of the nearer end. */
    double s(double stored) {
        return Math.max(0, Math.min(1, (stored - start) / length));
    }

    double stored(double s) {
        return start + s * length;
    }
}
