package org.beamweight.bundle.physics;

import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;

/** The variables of some rows, with z and t measured from the beam's own origin, where a short bunch keeps its digits. */
public final class RelativeValues {
    private final ParticleValues values;
    private final double[][] cartesian;

    public RelativeValues(Kinematics kinematics, double[][] coordinates, int rows) {
        values = kinematics.of(coordinates, rows);
        cartesian = values.cartesian();
    }

    /** What {@link #get} leaves out of a variable, in SI units. */
    public static double origin(Kinematics kinematics, Variable variable) {
        return switch (variable) {
            case Z -> kinematics.originZ();
            case T -> kinematics.originT();
            default -> 0;
        };
    }

    public double[] get(Variable variable) {
        return switch (variable) {
            case Z -> cartesian[Kinematics.Z];
            case T -> cartesian[Kinematics.T];
            default -> values.get(variable);
        };
    }

    ParticleValues values() {
        return values;
    }

    double[][] cartesian() {
        return cartesian;
    }
}
