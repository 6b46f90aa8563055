package org.beamweight.api.reweight;

/**
 * What takes the place of the sampling noise that {@link Smoothing} removes.
 *
 * @since 1.2.0
 */
public enum Noise {
    /** Next to nothing, for a code that adds shot noise itself or for a study of gain. */
    QUIET,

    /** The shot noise of the real particles, whose number follows from the charge. */
    SHOT
}
