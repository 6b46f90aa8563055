package org.beamweight.bundle.method;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Copies;

/** The counts, weights and moments of the new particles. */
record NewMoments(
        long liveCount, long lostCount, double minWeight, double maxWeight, double equivalentCount, Moments moments)
        implements BeamMoments {
    static NewMoments of(Copies copies, int lostCount, Moments moments) {
        if (!moments.isFinite()) {
            throw new BeamweightException(
                    "the new particles' values are too large or too small to square; rescale the beam");
        }
        DoubleSummaryStatistics weights = Arrays.stream(copies.weights()).summaryStatistics();
        double equivalent = weights.getMin() == weights.getMax() ? copies.size() : copies.equivalentCount();
        return new NewMoments(copies.size(), lostCount, weights.getMin(), weights.getMax(), equivalent, moments);
    }

    @Override
    public double totalWeight() {
        return moments.weight();
    }

    @Override
    public double mean(int coordinate) {
        return moments.mean(coordinate);
    }

    @Override
    public double covariance(int a, int b) {
        return moments.covariance(a, b);
    }
}
