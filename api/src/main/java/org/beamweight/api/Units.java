package org.beamweight.api;

/** Physical constants (CODATA 2022), in SI units. */
public final class Units {
    /** The speed of light, in m/s. */
    public static final double C = 299_792_458.0;

    /** The elementary charge in C, which is also 1 eV in J. */
    public static final double E = 1.602176634e-19;

    /** 1 eV/c, in kg m/s. */
    public static final double EV_PER_C = E / C;

    /** 1 MeV, in J. */
    public static final double MEV = 1e6 * E;

    /**
     * The atomic mass unit in kg (CODATA 2022), to which an energy in MeV/u refers.
     *
     * @since 1.2.0
     */
    public static final double U = 1.66053906892e-27;

    private Units() {}
}
