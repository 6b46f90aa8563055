package org.beamweight.bundle.physics;

import java.util.Arrays;
import org.beamweight.bundle.math.Moments;

/** The count, the weights and the moments of the {@link StateColumns} in each slice of a bunch. */
public final class SliceSums {
    private final Moments[] moments;
    private final long[] counts;
    private final double[] squaredWeights;

    SliceSums(int count) {
        moments = new Moments[count];
        Arrays.setAll(moments, slice -> new Moments(StateColumns.COUNT));
        counts = new long[count];
        squaredWeights = new double[count];
    }

    /** Adds rows whose slices are known. A negative slice skips its row. */
    void add(int[] slices, double[][] state, double[] weights) {
        for (int i = 0; i < slices.length; i++) {
            if (slices[i] >= 0) {
                counts[slices[i]]++;
                squaredWeights[slices[i]] += weights[i] * weights[i];
            }
        }
        Moments.addGrouped(moments, slices, state, weights, slices.length);
    }

    void merge(SliceSums part) {
        for (int slice = 0; slice < moments.length; slice++) {
            moments[slice].merge(part.moments[slice]);
            counts[slice] += part.counts[slice];
            squaredWeights[slice] += part.squaredWeights[slice];
        }
    }

    public int size() {
        return moments.length;
    }

    public Moments moments(int slice) {
        return moments[slice];
    }

    public long count(int slice) {
        return counts[slice];
    }

    public double equivalentCount(int slice) {
        double weight = moments[slice].weight();
        return counts[slice] == 0 ? 0 : weight / squaredWeights[slice] * weight;
    }
}
