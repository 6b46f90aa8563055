package org.beamweight.bundle.edit;

import java.util.Map;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Twiss;

/**
 * The linear map of one plane onto a match's figures. With d = p / mean(p) - 1, a particle is split into the centroid,
 * a dispersive part and a betatron part u, and becomes
 *
 * <pre>centroid + (eta, etap)' d + L' inverse(L) u</pre>
 *
 * where L and L' are the Cholesky factors of the betatron sigma matrices before and after. So the map has no phase
 * advance. The named Twiss parameters are those of the whole plane, dispersion included.
 */
record PlaneMap(
        Plane plane,
        double meanPosition,
        double meanSlope,
        double meanMomentum,
        Dispersion old,
        Dispersion wanted,
        double m11,
        double m21,
        double m22) {
    /** A beam without dispersion shows a chi-squared above this once in a thousand samples. */
    private static final double SIGNIFICANT = 13.8;

    /** A dispersion that makes up less than this share of the squared emittance does not show in the beam. */
    private static final double NEGLIGIBLE = 0.01;

    /** An emittance below this share of the product of size and divergence is rounding error. */
    private static final double THINNEST = 1e-7;

    /** A relative momentum spread below this is rounding error. */
    private static final double LEAST_SPREAD = 1e-13;

    /** The position in m, and the slope, for a momentum deviation of 1. */
    record Dispersion(double eta, double etap) {
        static final Dispersion NONE = new Dispersion(0, 0);

        /** The dispersion invariant H in an ellipse, in m. */
        double invariant(Twiss twiss) {
            return twiss.gamma() * eta * eta + 2 * twiss.alpha() * eta * etap + twiss.beta() * etap * etap;
        }

        /** An ellipse with this dispersion's part added, or taken out for a negative variance of d. */
        Twiss addedTo(Twiss twiss, double variance) {
            double emittance = twiss.emittance();
            return Twiss.of(
                    emittance * twiss.beta() + variance * eta * eta,
                    -emittance * twiss.alpha() + variance * eta * etap,
                    emittance * twiss.gamma() + variance * etap * etap);
        }
    }

    /**
     * @param named the figures, of which the normalised emittance is not looked at
     * @throws BeamweightException if no beam has them all
     */
    static PlaneMap onto(Map<OpticsFigure, Double> named, Gauge beam, Plane plane) {
        Twiss whole = beam.twiss(plane.position, plane.slope);
        if (!(beam.sigma(plane.slope) < 1)) {
            throw new BeamweightException(
                    "the particles do not travel together along z; take the bunch out with a cut first");
        }
        requireArea(whole, beam, plane);
        boolean dispersionNamed = named.containsKey(OpticsFigure.ETA) || named.containsKey(OpticsFigure.ETAP);
        double spread = beam.sigma(Variable.P) / beam.mean(Variable.P);
        double variance = spread > LEAST_SPREAD ? spread * spread : 0;
        Dispersion found = variance == 0
                ? Dispersion.NONE
                : new Dispersion(OpticsFigure.ETA.of(beam, plane, 1), OpticsFigure.ETAP.of(beam, plane, 1));
        // To hold sampling noise fixed while beta grows a thousandfold would turn it into most of the divergence.
        double share = variance * found.invariant(whole) / whole.emittance();
        boolean noise = share < NEGLIGIBLE || beam.equivalentCount() * share < SIGNIFICANT;
        boolean reshaped = named.keySet().stream().anyMatch(figure -> figure.compareTo(OpticsFigure.ETA) < 0);
        Dispersion kept = noise && reshaped ? Dispersion.NONE : found;
        Dispersion old = dispersionNamed ? found : kept;
        Dispersion wanted = new Dispersion(
                named.getOrDefault(OpticsFigure.ETA, kept.eta), named.getOrDefault(OpticsFigure.ETAP, kept.etap));
        if (variance == 0 && (wanted.eta != 0 || wanted.etap != 0)) {
            throw new BeamweightException("a dispersion needs a beam with a momentum spread");
        }
        Twiss betatron = old.addedTo(whole, -variance);
        requireArea(betatron, beam, plane);
        Twiss unnamed = wanted.addedTo(betatron, variance);
        Twiss shape = new Twiss(
                1,
                named.getOrDefault(OpticsFigure.BETA, unnamed.beta()),
                named.getOrDefault(OpticsFigure.ALPHA, unnamed.alpha()));
        // The whole emittance e and the betatron one b are tied by e^2 = b^2 + e H var(d).
        double dispersive = variance * wanted.invariant(shape);
        double emittance = named.getOrDefault(
                OpticsFigure.EMIT,
                dispersionNamed
                        ? dispersive / 2 + Math.hypot(dispersive / 2, betatron.emittance())
                        : whole.emittance());
        if (!(emittance > dispersive)) {
            throw new BeamweightException(
                    "the dispersion alone gives more than the emittance in " + plane.position.symbol() + "; add eta"
                            + plane.suffix() + "=0,etap" + plane.suffix() + "=0 to remove it");
        }
        Twiss goal = wanted.addedTo(new Twiss(emittance, shape.beta(), shape.alpha()), -variance);
        double scale = Math.sqrt(goal.emittance() / betatron.emittance());
        double stretch = Math.sqrt(goal.beta() / betatron.beta());
        return new PlaneMap(
                plane,
                beam.mean(plane.position),
                beam.mean(plane.slope),
                variance == 0 ? 0 : beam.mean(Variable.P),
                old,
                wanted,
                scale * stretch,
                scale * (betatron.alpha() - goal.alpha()) / Math.sqrt(betatron.beta() * goal.beta()),
                scale / stretch);
    }

    /** The factor by which the betatron emittance changes. */
    double determinant() {
        return m11 * m22;
    }

    /** The mapped view, in the beam's own coordinates. Each particle keeps its energy. */
    ParticleSource appliedTo(ParticleSource source) {
        BeamDescription beam = source.description();
        Kinematics kinematics = new Kinematics(beam);
        Storage positions = new Storage(beam, plane.position);
        Storage slopes = new Storage(beam, plane.slope);
        return new Rewritten(beam, source, (firstRow, rows, block) -> {
            ParticleValues values = kinematics.of(block.coordinates(), rows);
            double[] x = values.get(plane.position);
            double[] xp = values.get(plane.slope);
            double[] p = values.get(Variable.P);
            for (int i = 0; i < rows; i++) {
                double d = meanMomentum == 0 ? 0 : p[i] / meanMomentum - 1;
                double u = x[i] - meanPosition - old.eta * d;
                double up = xp[i] - meanSlope - old.etap * d;
                x[i] = meanPosition + m11 * u + wanted.eta * d;
                xp[i] = meanSlope + m21 * u + m22 * up + wanted.etap * d;
            }
            positions.put(x, firstRow, rows, block);
            slopes.put(xp, firstRow, rows, block);
        });
    }

    private static void requireArea(Twiss twiss, Gauge beam, Plane plane) {
        if (!(twiss.emittance() > THINNEST * beam.sigma(plane.position) * beam.sigma(plane.slope))) {
            throw new BeamweightException("the beam has no emittance in " + plane.position.symbol());
        }
    }
}
