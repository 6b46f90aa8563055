package org.beamweight.api.stats;

/**
 * The kinetic energy of a beam's live particles, for one real particle.
 *
 * @param meanKineticJoules the weighted mean
 * @param spreadJoules the weighted rms spread about that mean
 * @since 1.1.0
 */
public record BeamEnergy(double meanKineticJoules, double spreadJoules) {}
