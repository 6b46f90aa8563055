package org.beamweight.api.stats;

/**
 * The one definition of equal weights, for hooks, stages, formats and the report.
 *
 * @since 1.2.0
 */
public final class EqualWeights {
    /** The relative difference that still counts as rounding, as in a text file with ten digits. */
    public static final double TOLERANCE = 1e-9;

    private EqualWeights() {}

    /** Whether weights that range from {@code minWeight} to {@code maxWeight} are equal. Those of an empty beam are. */
    public static boolean between(double minWeight, double maxWeight) {
        return !(minWeight < (1 - TOLERANCE) * maxWeight);
    }
}
