package org.beamweight.api.stats;

import org.osgi.annotation.versioning.ProviderType;

/** The weights, means and sigma matrix of a beam's live particles, in the beam's own coordinates and units. */
@ProviderType
public interface BeamMoments {
    /** Rows that are not lost and have some weight. */
    long liveCount();

    long lostCount();

    double totalWeight();

    double minWeight();

    double maxWeight();

    /**
     * Whether all live particles have one weight, as {@link EqualWeights} defines it.
     *
     * @since 1.2.0
     */
    default boolean hasEqualWeights() {
        return EqualWeights.between(minWeight(), maxWeight());
    }

    /** N_eq = (sum w)^2 / sum w^2: the number of equal weights that would have the same shot noise. */
    double equivalentCount();

    /** The weighted mean of a coordinate, without its offset. */
    double mean(int coordinate);

    /** An entry of the sigma matrix, normalised by the total weight. */
    double covariance(int a, int b);

    default double sigma(int coordinate) {
        return Math.sqrt(covariance(coordinate, coordinate));
    }
}
