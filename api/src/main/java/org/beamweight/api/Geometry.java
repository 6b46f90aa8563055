package org.beamweight.api;

/**
 * The kind of grid of a plasma code.
 *
 * @since 1.2.0
 */
public enum Geometry {
    CARTESIAN,
    /** One axis along the beam, and the radius. */
    CYLINDRICAL
}
