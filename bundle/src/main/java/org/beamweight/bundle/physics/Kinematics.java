package org.beamweight.bundle.physics;

import java.util.Arrays;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.bundle.math.Vectors;

/** Turns a beam's own coordinates into x, y, z, t, px, py, pz in SI units, with z and t measured from an origin. */
final class Kinematics {
    static final int X = 0;
    static final int Y = 1;
    static final int Z = 2;
    static final int T = 3;
    static final int PX = 4;
    static final int PY = 5;
    static final int PZ = 6;
    static final int COLUMNS = 7;

    private final BeamDescription beam;
    private final double massKg;

    Kinematics(BeamDescription beam) {
        this.beam = beam;
        massKg = beam.species().map(Species::massKg).orElse(Double.NaN);
    }

    double massKg() {
        return massKg;
    }

    double originZ() {
        return has(Quantity.Z)
                ? coordinate(Quantity.Z).offsetSI()
                : beam.reference().zMetres().orElse(0);
    }

    double originT() {
        return has(Quantity.T)
                ? coordinate(Quantity.T).offsetSI()
                : beam.reference().timeSeconds().orElse(0);
    }

    boolean has(Quantity quantity) {
        return beam.indexOf(quantity) >= 0;
    }

    /** Whether the longitudinal momentum or the energy is stored in any form. */
    boolean hasMomentum() {
        return has(Quantity.PZ) || has(Quantity.UZ) || has(Quantity.BETA_GAMMA) || has(Quantity.KINETIC_ENERGY);
    }

    boolean momentumNeedsMass() {
        return !has(Quantity.PZ) || has(Quantity.UX) || has(Quantity.UY);
    }

    boolean timeNeedsFrequency() {
        return !has(Quantity.T) && has(Quantity.PHASE);
    }

    /** Kinetic energy in J, in a form that keeps its digits at low energy. */
    double kineticEnergy(double momentum) {
        double mc = massKg * Units.C;
        return momentum == 0 ? 0 : Units.C * momentum * momentum / (Math.sqrt(momentum * momentum + mc * mc) + mc);
    }

    /** Velocity over momentum, in 1/kg. */
    double velocityPerMomentum(double momentum) {
        double mc = massKg * Units.C;
        return Units.C / Math.sqrt(momentum * momentum + mc * mc);
    }

    static double momentum(double[][] state, int i) {
        return Math.sqrt(state[PX][i] * state[PX][i] + state[PY][i] * state[PY][i] + state[PZ][i] * state[PZ][i]);
    }

    /** The seven columns. What the beam does not store is zero, and what it does not determine is NaN. */
    double[][] cartesian(ParticleBlock block, int rows) {
        double mc = massKg * Units.C;
        double[][] state = new double[COLUMNS][];
        state[X] = absolute(block, rows, Quantity.X, 1);
        state[Y] = absolute(block, rows, Quantity.Y, 1);
        state[Z] = column(block, rows, Quantity.Z, 1, false);
        state[T] = timeNeedsFrequency()
                ? absolute(
                        block,
                        rows,
                        Quantity.PHASE,
                        1 / (2 * Math.PI * beam.frequencyHz().orElse(Double.NaN)))
                : column(block, rows, Quantity.T, 1, false);
        state[PX] = has(Quantity.UX) ? absolute(block, rows, Quantity.UX, mc) : absolute(block, rows, Quantity.PX, 1);
        state[PY] = has(Quantity.UY) ? absolute(block, rows, Quantity.UY, mc) : absolute(block, rows, Quantity.PY, 1);
        state[PZ] = has(Quantity.UZ) ? absolute(block, rows, Quantity.UZ, mc) : absolute(block, rows, Quantity.PZ, 1);
        double[] xp = absolute(block, rows, Quantity.XP, 1);
        double[] yp = absolute(block, rows, Quantity.YP, 1);
        if (hasMomentum() && !has(Quantity.PZ) && !has(Quantity.UZ)) {
            double[] p = totalMomentum(block, rows);
            for (int i = 0; i < rows; i++) {
                double squared = p[i] * p[i] - state[PX][i] * state[PX][i] - state[PY][i] * state[PY][i];
                state[PZ][i] = Math.copySign(Math.sqrt(squared / (1 + xp[i] * xp[i] + yp[i] * yp[i])), p[i]);
            }
        }
        if (has(Quantity.XP)) {
            Vectors.multiply(xp, state[PZ], state[PX], rows);
        }
        if (has(Quantity.YP)) {
            Vectors.multiply(yp, state[PZ], state[PY], rows);
        }
        return state;
    }

    private double[] totalMomentum(ParticleBlock block, int rows) {
        double mc = massKg * Units.C;
        if (has(Quantity.BETA_GAMMA)) {
            return absolute(block, rows, Quantity.BETA_GAMMA, mc);
        }
        double[] p = absolute(block, rows, Quantity.KINETIC_ENERGY, 1 / Units.C);
        for (int i = 0; i < rows; i++) {
            p[i] = Math.sqrt(p[i] * (p[i] + 2 * mc));
        }
        return p;
    }

    private double[] absolute(ParticleBlock block, int rows, Quantity quantity, double factor) {
        return column(block, rows, quantity, factor, true);
    }

    private double[] column(ParticleBlock block, int rows, Quantity quantity, double factor, boolean withOffset) {
        double[] values = new double[rows];
        if (has(quantity)) {
            Coordinate coordinate = coordinate(quantity);
            Arrays.fill(values, withOffset ? coordinate.offsetSI() * factor : 0);
            Vectors.addScaled(values, coordinate.unitSI() * factor, block.coordinates()[beam.indexOf(quantity)], rows);
        }
        return values;
    }

    private Coordinate coordinate(Quantity quantity) {
        return beam.coordinates().get(beam.indexOf(quantity));
    }
}
