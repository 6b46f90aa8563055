package org.beamweight.api.stats;

/**
 * The rms ellipse of a phase plane (x, x'). For a position in m and a slope, the emittance and beta are in m. A plane
 * of no area has no finite beta or alpha.
 *
 * @since 1.2.0
 */
public record Twiss(double emittance, double beta, double alpha) {
    /** From the central second moments of x with x, of x with x', and of x' with x'. */
    public static Twiss of(double xx, double xxp, double xpxp) {
        double emittance = Math.sqrt(squaredEmittance(xx, xxp, xpxp));
        return new Twiss(emittance, xx / emittance, -xxp / emittance);
    }

    /** The determinant of the plane's sigma matrix. Rounding cannot make it negative. */
    public static double squaredEmittance(double xx, double xxp, double xpxp) {
        return Math.max(0, xx * xpxp - xxp * xxp);
    }

    public double gamma() {
        return (1 + alpha * alpha) / beta;
    }
}
