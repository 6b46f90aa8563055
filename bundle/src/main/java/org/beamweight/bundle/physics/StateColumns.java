package org.beamweight.bundle.physics;

import java.util.Arrays;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;

/** The columns whose moments give all statistics: those of {@link Kinematics#cartesian} and four more, in SI units. */
public final class StateColumns {
    public static final int ENERGY = Kinematics.COLUMNS;
    public static final int XP = ENERGY + 1;
    public static final int YP = XP + 1;
    public static final int P = YP + 1;
    public static final int COUNT = P + 1;

    private StateColumns() {}

    public static double[][] of(ParticleValues values) {
        double[][] state = Arrays.copyOf(values.cartesian(), COUNT);
        state[ENERGY] = values.get(Variable.KINETIC_ENERGY);
        state[XP] = values.get(Variable.XP);
        state[YP] = values.get(Variable.YP);
        state[P] = values.get(Variable.P);
        return state;
    }
}
