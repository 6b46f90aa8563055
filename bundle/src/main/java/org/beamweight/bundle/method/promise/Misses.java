package org.beamweight.bundle.method.promise;

import java.util.stream.DoubleStream;
import org.beamweight.api.stats.Twiss;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Derived;

/** How far a new beam is from the source, in the figures that the final correction promises. */
public final class Misses {
    private Misses() {}

    /** The largest difference of a mean or second moment in units of the target's sizes, beyond float64 rounding. */
    public static double ofMoments(Moments found, Moments target) {
        double worst = 0;
        for (int a = 0; a < target.dimensions(); a++) {
            if (target.sigma(a) == 0) {
                continue;
            }
            worst = Math.max(worst, Math.abs(found.meanMinus(target, a)) / target.sigma(a) - rounding(target, a));
            for (int b = 0; b <= a; b++) {
                if (target.sigma(b) > 0) {
                    double change = Math.abs(found.covariance(a, b) - target.covariance(a, b))
                            / (target.sigma(a) * target.sigma(b));
                    worst = Math.max(worst, change - rounding(target, a) - rounding(target, b));
                }
            }
        }
        return worst;
    }

    /** The larger relative change of the mean energy and of its spread. */
    public static double ofEnergy(Census found, Census source) {
        double worst = 0;
        for (Derived energy : source.derived()) {
            Moments before = source.moments(energy);
            Moments after = found.moments(energy);
            if (energy.isEnergy() && Averages.varies(before)) {
                double spread = Math.abs(after.sigma(0) / before.sigma(0) - 1) - 8 * rounding(before, 0);
                worst = Math.max(spread, Math.abs(after.meanMinus(before, 0) / before.mean(0)));
            }
        }
        return worst;
    }

    /** The largest relative change of an emittance or a beta function, or of alpha over the root of 1 + alpha^2. */
    public static double ofOptics(Census found, Census source) {
        double worst = 0;
        for (Derived plane : source.derived()) {
            Moments before = source.moments(plane);
            if (plane.position() >= 0 && Averages.isPromised(plane, source) && new Frame(before).rank() == 2) {
                Twiss old = twiss(before);
                Twiss now = twiss(found.moments(plane));
                worst = DoubleStream.of(
                                worst,
                                now.emittance() / old.emittance() - 1,
                                now.beta() / old.beta() - 1,
                                (now.alpha() - old.alpha()) / Math.hypot(1, old.alpha()))
                        .map(change -> Double.isFinite(change) ? Math.abs(change) : 1)
                        .max()
                        .orElseThrow();
            }
        }
        return worst;
    }

    private static double rounding(Moments target, int c) {
        return Math.ulp(target.mean(c)) / target.sigma(c);
    }

    private static Twiss twiss(Moments plane) {
        return Twiss.of(plane.covariance(0, 0), plane.covariance(0, 1), plane.covariance(1, 1));
    }
}
