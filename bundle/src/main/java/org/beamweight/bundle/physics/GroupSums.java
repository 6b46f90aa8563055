package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;

/**
 * The moments of the {@link StateColumns} for each of 64 random groups of rows. Leaving out one group at a time gives a
 * statistic's standard error (the grouped jackknife), whatever the beam's shape.
 */
final class GroupSums implements Serializable {
    static final int GROUPS = 64;

    private static final long serialVersionUID = 1L;
    private static final Seed GROUPING = new Seed(0).child("jackknife");

    private final Moments[] groups =
            Stream.generate(() -> new Moments(StateColumns.COUNT)).limit(GROUPS).toArray(Moments[]::new);

    /** Adds the rows that have some weight. */
    void add(double[][] state, double[] weights, long firstRow, int rows) {
        int[] group = new int[rows];
        for (int i = 0; i < rows; i++) {
            group[i] = weights[i] == 0 ? -1 : (int) (GROUPS * GROUPING.uniform(firstRow + i));
        }
        Moments.addGrouped(groups, group, state, weights, rows);
    }

    void merge(GroupSums other) {
        for (int g = 0; g < GROUPS; g++) {
            groups[g].merge(other.groups[g]);
        }
    }

    /** The moments of all groups but one, or with -1 of all. */
    Moments without(int group) {
        Moments rest = new Moments(StateColumns.COUNT);
        for (int g = 0; g < GROUPS; g++) {
            if (g != group) {
                rest.merge(groups[g]);
            }
        }
        return rest;
    }
}
