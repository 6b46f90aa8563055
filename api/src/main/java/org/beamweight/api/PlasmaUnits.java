package org.beamweight.api;

/**
 * The normalised units of plasma codes, which all follow from one electron density n0 by omega^2 = n0 e^2 / (eps0 me).
 *
 * @since 1.2.0
 */
public record PlasmaUnits(double densityPerCubicMetre) {
    /** The vacuum permittivity in F/m (CODATA 2022). */
    private static final double EPSILON_0 = 8.8541878188e-12;

    private static final double DENSITY_PER_OMEGA_SQUARED = EPSILON_0 * Species.ELECTRON.massKg() / (Units.E * Units.E);

    public PlasmaUnits {
        if (!(densityPerCubicMetre > 0) || Double.isInfinite(densityPerCubicMetre)) {
            throw new BeamweightException(
                    "the reference density must be finite and positive, not " + densityPerCubicMetre + " /m^3");
        }
    }

    /** The units of a code that refers to a laser: n0 is its critical density. */
    public static PlasmaUnits ofAngularFrequency(double radiansPerSecond) {
        return new PlasmaUnits(DENSITY_PER_OMEGA_SQUARED * radiansPerSecond * radiansPerSecond);
    }

    /** The plasma frequency omega, in rad/s. */
    public double angularFrequency() {
        return Math.sqrt(densityPerCubicMetre / DENSITY_PER_OMEGA_SQUARED);
    }

    /** The unit of length, c/omega. */
    public double skinDepthMetres() {
        return Units.C / angularFrequency();
    }

    /** The unit of particle number: n0 times a cube of one skin depth. */
    public double particlesPerCube() {
        return densityPerCubicMetre * Math.pow(skinDepthMetres(), 3);
    }
}
