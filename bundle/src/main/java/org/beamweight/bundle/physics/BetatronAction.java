package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The betatron action of one plane over the rms emittance, about the centroid:
 *
 * <pre>J = (gamma x^2 + 2 alpha x x' + beta x'^2) / (2 emittance)</pre>
 *
 * <p>Its weighted mean is 1. Strays that would inflate the ellipse are left out of it, and then the mean is 1 over the
 * rest. It takes two passes, and one more for each round of strays.
 *
 * @param angle the slope, or the momentum if the beam has no direction
 * @param ellipse the moments of the position and the angle
 */
public record BetatronAction(Variable position, Variable angle, Moments ellipse) implements Serializable {
    /** A particle beyond this action, an amplitude of 10 sigma, may be a stray. */
    private static final double STRAY_ACTION = 50;

    /** More than this share of the charge is a part of the beam, however far out it lies or whichever way it moves. */
    private static final double MAX_STRAY_SHARE = 0.01;

    /** Strays stay in unless they raise the mean action by this factor, so an ordinary halo keeps the rms ellipse. */
    private static final double INFLATION = 1.05;

    /** The most rounds of removing strays. Each takes out those that farther ones hid. */
    private static final int MAX_ROUNDS = 12;

    /** Below this, 1 less the squared correlation is rounding error. */
    private static final double THINNEST = 1e-14;

    /** What a beam would have to state to have an action in the plane of {@code position}, if it does not. */
    public static Optional<String> missing(Kinematics kinematics, Variable position) {
        return kinematics
                .missing(position)
                .or(() -> kinematics.missing(slope(position)).flatMap(lack -> kinematics.missing(momentum(position))));
    }

    /** Measures the plane of {@code position}, which is x or y. */
    public static BetatronAction of(Scanner scanner, Variable position) {
        Kinematics kinematics = new Kinematics(scanner.beam());
        BetatronAction action = null;
        if (kinematics.missing(slope(position)).isEmpty()) {
            Sums all = new EllipsePass(kinematics, position, slope(position), null).over(scanner);
            if (Math.max(all.forward, all.backward) >= (1 - MAX_STRAY_SHARE) * all.total) {
                action = new BetatronAction(position, slope(position), all.moments).withoutStrays(scanner, kinematics);
            }
        }
        if (action == null
                || action.ellipse.sigma(1) >= 1
                        && kinematics.missing(momentum(position)).isEmpty()) {
            Sums all = new EllipsePass(kinematics, position, momentum(position), null).over(scanner);
            action = new BetatronAction(position, momentum(position), all.moments).withoutStrays(scanner, kinematics);
        }
        if (!(action.uncorrelatedShare() > THINNEST)) {
            // The survey names the row, if the beam itself is at fault.
            Survey.of(scanner);
            throw new BeamweightException(
                    "J" + position.symbol() + " has no value, since the beam has no emittance in " + position.symbol());
        }
        return action;
    }

    /** The action of each row. */
    public double[] values(ParticleValues variables, int rows) {
        double[] x = variables.get(position);
        double[] xp = variables.get(angle);
        double perSize = 1 / ellipse.sigma(0);
        double perDivergence = 1 / ellipse.sigma(1);
        double correlation = correlation();
        double perRest = 1 / Math.max(THINNEST, uncorrelatedShare());
        double[] action = new double[rows];
        for (int i = 0; i < rows; i++) {
            double u = ellipse.centred(0, x[i]) * perSize;
            double v = ellipse.centred(1, xp[i]) * perDivergence - correlation * u;
            action[i] = (u * u + v * v * perRest) / 2;
        }
        return action;
    }

    private BetatronAction withoutStrays(Scanner scanner, Kinematics kinematics) {
        BetatronAction action = this;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Sums rest = new EllipsePass(kinematics, position, angle, action).over(scanner);
            BetatronAction inner = new BetatronAction(position, angle, rest.moments);
            if (rest.moments.weight() < (1 - MAX_STRAY_SHARE) * rest.total
                    || inner.meanOver(action.ellipse) < INFLATION) {
                break;
            }
            action = inner;
        }
        return action;
    }

    /** The mean of this action over the particles that {@code beam} describes. */
    private double meanOver(Moments beam) {
        double dx = beam.meanMinus(ellipse, 0);
        double dxp = beam.meanMinus(ellipse, 1);
        double uu = (beam.covariance(0, 0) + dx * dx) / ellipse.covariance(0, 0);
        double vv = (beam.covariance(1, 1) + dxp * dxp) / ellipse.covariance(1, 1);
        double uv = (beam.covariance(0, 1) + dx * dxp) / ellipse.sigma(0) / ellipse.sigma(1);
        return (uu + vv - 2 * correlation() * uv) / (2 * Math.max(THINNEST, uncorrelatedShare()));
    }

    private double correlation() {
        return ellipse.covariance(0, 1) / ellipse.sigma(0) / ellipse.sigma(1);
    }

    private double uncorrelatedShare() {
        return 1 - correlation() * correlation();
    }

    private static Variable slope(Variable position) {
        return position == Variable.X ? Variable.XP : Variable.YP;
    }

    private static Variable momentum(Variable position) {
        return position == Variable.X ? Variable.PX : Variable.PY;
    }

    /** The moments of the rows that count, and the weight of all, of those that go forwards and of those that go back. */
    private static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        final Moments moments = new Moments(2);
        double total;
        double forward;
        double backward;

        void merge(Sums later) {
            moments.merge(later.moments);
            total += later.total;
            forward += later.forward;
            backward += later.backward;
        }
    }

    /** Sums the live rows that have a finite angle and are no strays of {@code earlier}. */
    private record EllipsePass(
            Kinematics kinematics,
            Variable position,
            Variable angle,
            @Nullable BetatronAction earlier) implements Pass<Sums> {
        Sums over(Scanner scanner) {
            Sums total = new Sums();
            scanner.run("measuring", this, total::merge);
            return total;
        }

        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Sums start(int segment) {
            return new Sums();
        }

        @Override
        public void add(Sums sums, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            ParticleValues variables = kinematics.of(block.coordinates(), live);
            double[][] plane = {variables.get(position), variables.get(angle)};
            double[] action = earlier == null ? new double[live] : earlier.values(variables, live);
            double[] pz = variables.get(Variable.PZ);
            boolean storesSlope = kinematics.has(slope(position).quantity().orElseThrow());
            double[] weights = block.weights();
            for (int i = 0; i < live; i++) {
                sums.total += weights[i];
                sums.forward += storesSlope || pz[i] > 0 ? weights[i] : 0;
                sums.backward += pz[i] < 0 ? weights[i] : 0;
                weights[i] = Double.isFinite(plane[1][i]) && action[i] <= STRAY_ACTION ? weights[i] : 0;
            }
            sums.moments.add(plane, weights, 0, live);
        }
    }
}
