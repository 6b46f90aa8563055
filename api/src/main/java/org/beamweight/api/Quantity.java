package org.beamweight.api;

/** What a coordinate measures. More may be added in later versions. */
public enum Quantity {
    /** Horizontal position, in m. */
    X,
    /** Vertical position, in m. */
    Y,
    /** Position along the beam line, in m. The head of a bunch has the larger z. */
    Z,
    /** Time, in s. The head of a bunch has the smaller t. */
    T,
    /** RF phase behind the reference particle, in rad, at the beam's frequency. */
    PHASE,
    /** Horizontal momentum of one real particle, in kg m/s. */
    PX,
    /** Vertical momentum, in kg m/s. */
    PY,
    /** Longitudinal momentum, in kg m/s. */
    PZ,
    /** px/mc. */
    UX,
    /** py/mc. */
    UY,
    /** pz/mc. */
    UZ,
    /** The slope px/pz. */
    XP,
    /** The slope py/pz. */
    YP,
    /** Total momentum over mc. */
    BETA_GAMMA,
    /** Kinetic energy of one real particle, in J. */
    KINETIC_ENERGY,
    /** Anything else. It is resampled like the others, and has no physical meaning here. */
    OTHER,

    /**
     * Total momentum of one real particle, in kg m/s.
     *
     * @since 1.1.0
     */
    MOMENTUM,

    /**
     * The Lorentz factor.
     *
     * @since 1.1.0
     */
    GAMMA,

    /**
     * Total energy of one real particle, in J.
     *
     * @since 1.1.0
     */
    TOTAL_ENERGY,

    /**
     * Total momentum over the reference particle's, less 1.
     *
     * @since 1.1.0
     */
    DELTA
}
