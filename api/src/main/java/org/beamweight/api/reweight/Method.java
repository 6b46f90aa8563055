package org.beamweight.api.reweight;

/** How the new particles are chosen. */
public enum Method {
    /** The exact count, total weight, means and sigma matrix, with slices, current profile and halo kept. */
    BALANCED,
    /** Pichoff and Marini's method as published: the count and the moments are right on average. */
    PAPER
}
