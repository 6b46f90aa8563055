package org.beamweight.handoff.mcpl;

import java.util.Arrays;
import org.beamweight.api.Units;

/**
 * MCPL's three numbers a, b, k for a direction u and a kinetic energy |k| in MeV. The largest component of u is left
 * out, and has the sign of k. Normally a = ux and b = uy; where ux or uy is left out, 1/uz takes its place, and is told
 * by a size above 1.
 *
 * @param massKg NaN if it is unknown; the vector is then the direction times the kinetic energy in MeV
 */
record PackedMomentum(double massKg) {
    private static final double MEV_PER_C = Units.MEV / Units.C;

    /** Turns a, b, k into px, py, pz in kg m/s. */
    void unpack(double[] v) {
        double size = momentum(Math.abs(v[2]));
        double sign = Math.copySign(1, v[2]);
        int largest = Math.abs(v[0]) > 1 ? 0 : Math.abs(v[1]) > 1 ? 1 : 2;
        v[2] = 1 / v[largest];
        v[largest] = 0;
        v[largest] = sign * Math.sqrt(Math.max(0, 1 - v[0] * v[0] - v[1] * v[1] - v[2] * v[2]));
        for (int axis = 0; axis < 3; axis++) {
            v[axis] *= size;
        }
    }

    /** The reverse. A particle at rest points along z. */
    void pack(double[] v) {
        double size = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
        if (size == 0) {
            Arrays.fill(v, 0);
            return;
        }
        int across = Math.abs(v[0]) >= Math.abs(v[1]) ? 0 : 1;
        int largest = Math.abs(v[across]) > Math.abs(v[2]) ? across : 2;
        double k = Math.copySign(kineticMeV(size), v[largest]);
        v[0] /= size;
        v[1] /= size;
        v[largest] = size / v[2];
        v[2] = k;
    }

    private double momentum(double kineticMeV) {
        return Double.isNaN(massKg) ? kineticMeV : MEV_PER_C * Math.sqrt(kineticMeV * (kineticMeV + 2 * restMeV()));
    }

    /** In a form that keeps the digits of a thermal neutron's energy. */
    private double kineticMeV(double momentum) {
        double pc = momentum / MEV_PER_C;
        double rest = restMeV();
        return Double.isNaN(massKg) ? momentum : pc * pc / (Math.sqrt(pc * pc + rest * rest) + rest);
    }

    private double restMeV() {
        return massKg * Units.C / MEV_PER_C;
    }
}
