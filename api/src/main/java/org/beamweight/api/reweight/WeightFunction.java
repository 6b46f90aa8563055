package org.beamweight.api.reweight;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The function h: a new particle's weight is proportional to h of its parent. Publish one as a service, and
 * requests can use its name. It must be a pure function, and safe on any thread.
 */
@ConsumerType
public interface WeightFunction {
    /** The name that requests use. */
    String name();

    /**
     * A finite, positive value.
     *
     * @param w the parent's weight, as its file stores it
     * @param wmean the mean weight of the source's live particles
     * @param wmax their largest weight
     * @param r the parent's distance from the centroid in the centred, normalised, uncoupled frame
     */
    double h(double w, double wmean, double wmax, double r);

    /** False spares a pass over the coordinates; r is then passed as 0. */
    default boolean usesAmplitude() {
        return true;
    }
}
