package org.beamweight.bundle.method.quiet;

import org.beamweight.bundle.math.Moments;

/**
 * The triangular map that gives place and energy their moments, and adds no noise because it is smooth:
 *
 * <pre>
 * z' = Z + a (z - &lt;z&gt;)
 * E' = E0 + b (z - &lt;z&gt;) + c (E - &lt;E&gt;)
 * </pre>
 */
final class LinearMatch {
    /** A share of the energy's variance below this is rounding: the chirp explains it all. */
    private static final double ROUNDING = 1e-11;

    private final Plane from;
    private final Plane to;
    private final double stretch;
    private final double chirp;
    private final double spread;

    /** The means and the second moments of the longitudinal plane. */
    record Plane(double place, double energy, double placeVariance, double covariance, double energyVariance) {
        static Plane of(Moments moments, int axis, int energy) {
            return new Plane(
                    moments.mean(axis),
                    moments.mean(energy),
                    moments.covariance(axis, axis),
                    moments.covariance(axis, energy),
                    moments.covariance(energy, energy));
        }

        private double slope() {
            return covariance / placeVariance;
        }

        private double unexplained() {
            double variance = energyVariance - slope() * covariance;
            return variance > ROUNDING * energyVariance ? variance : 0;
        }
    }

    LinearMatch(Plane from, Plane to) {
        this.from = from;
        this.to = to;
        stretch = Math.sqrt(to.placeVariance / from.placeVariance);
        spread = from.unexplained() > 0 && to.unexplained() > 0 ? Math.sqrt(to.unexplained() / from.unexplained()) : 1;
        chirp = to.slope() * stretch - spread * from.slope();
    }

    double place(double z) {
        return to.place + stretch * (z - from.place);
    }

    double energy(double z, double energy) {
        return to.energy + chirp * (z - from.place) + spread * (energy - from.energy);
    }
}
