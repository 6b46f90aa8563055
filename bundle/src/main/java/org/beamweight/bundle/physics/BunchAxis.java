package org.beamweight.bundle.physics;

import java.util.Optional;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;

/**
 * The variable that runs along a bunch: z in a snapshot, and t at a plane.
 *
 * @param originSI what {@link Kinematics#cartesian} leaves out of it
 * @param velocity in m/s along z, at the mean pz. It is NaN for a plasma, and without the mass.
 */
public record BunchAxis(Variable variable, double originSI, double velocity) {
    /** A screen's z may vary by rounding, which is far under this share of the bunch's length. */
    private static final double FLAT = 1e-6;

    /** Empty if the beam, of whose {@link StateColumns} these are the moments, varies in neither z nor t. */
    static Optional<BunchAxis> of(Kinematics kinematics, Moments state, boolean undirected) {
        double pz = state.mean(Kinematics.PZ);
        double velocity = undirected ? Double.NaN : pz * kinematics.velocityPerMomentum(pz);
        if (state.sigma(Kinematics.Z) < FLAT * Units.C * state.sigma(Kinematics.T)) {
            return Optional.of(new BunchAxis(Variable.T, kinematics.originT(), velocity));
        }
        return Optional.of(new BunchAxis(Variable.Z, kinematics.originZ(), velocity))
                .filter(axis -> state.sigma(Kinematics.Z) > 0);
    }

    /** Its index in the {@link StateColumns}. */
    public int column() {
        return variable == Variable.Z ? Kinematics.Z : Kinematics.T;
    }

    /** The change of z for each unit of the variable. A particle that arrives later lies further back. */
    public double metresPerUnit() {
        return variable == Variable.Z ? 1 : -velocity;
    }

    /** The current of a charge that is spread over this length of the variable. */
    public double amperes(double coulombs, double lengthSI) {
        return coulombs / lengthSI * (variable == Variable.Z ? Math.abs(velocity) : 1);
    }
}
