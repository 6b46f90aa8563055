package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Particles;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one population among some particles that are to be moved.
 *
 * @param scaleRows more rows that set the scale of its steps. A spray has its core's, and so moves on the scale of its distance
 * @param own the figures of its own that the move has to spare, if it has any
 * @param leeway how far it may change them, in the population's own sizes
 */
record Group(int[] rows, int[] scaleRows, @Nullable Target own, double leeway) {
    /** Rows that move on their own scale, by as much as is needed. */
    static Group free(int[] rows) {
        return new Group(rows, new int[0], null, 0);
    }

    /** The rows of one group after another. */
    static int[] joined(List<Group> groups) {
        return groups.size() == 1
                ? groups.get(0).rows
                : groups.stream()
                        .flatMapToInt(group -> Arrays.stream(group.rows))
                        .toArray();
    }

    boolean isSpray() {
        return scaleRows.length > 0;
    }

    /** What a move of some of its particles changes in each of its own figures. */
    double[] change(double[][] from, double[][] to, double[] weights) {
        if (own == null) {
            return new double[0];
        }
        double[] change = own.excess(new Particles(to, weights));
        Vectors.addScaled(change, -1, own.excess(new Particles(from, weights)), change.length);
        return change;
    }

    boolean bears(double[] change) {
        return Arrays.stream(change).allMatch(one -> Math.abs(one) <= leeway);
    }
}
