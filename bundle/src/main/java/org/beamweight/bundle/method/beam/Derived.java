package org.beamweight.bundle.method.beam;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;

/**
 * A variable that is kept beside the stored coordinates, because their moments do not fix its own: the energy where a
 * beam stores px, py and pz, for one. Its mean and variance are kept, and its covariance with a position.
 *
 * @param position the coordinate with which it makes a phase plane, or -1
 */
public record Derived(Variable variable, int position) implements Serializable {
    /** The energy first, or the total momentum if the mass is unknown. Then the transverse slopes or momenta that are not stored. */
    public static List<Derived> allOf(PhaseSpace space) {
        List<Derived> all = new ArrayList<>();
        Stream.of(Variable.KINETIC_ENERGY, Variable.P)
                .filter(space::determines)
                .findFirst()
                .ifPresent(energy -> all.add(new Derived(energy, -1)));
        int x = space.indexOf(Quantity.X);
        int y = space.indexOf(Quantity.Y);
        addUnlessStored(all, space, new Derived(Variable.XP, x), Quantity.XP);
        addUnlessStored(all, space, new Derived(Variable.YP, y), Quantity.YP);
        addUnlessStored(all, space, new Derived(Variable.PX, x), Quantity.PX, Quantity.UX);
        addUnlessStored(all, space, new Derived(Variable.PY, y), Quantity.PY, Quantity.UY);
        return all;
    }

    private static void addUnlessStored(List<Derived> all, PhaseSpace space, Derived derived, Quantity... forms) {
        if (space.indexOf(forms) < 0 && space.determines(derived.variable)) {
            all.add(derived);
        }
    }

    public boolean isEnergy() {
        return variable == Variable.KINETIC_ENERGY || variable == Variable.P;
    }

    public boolean isSlope() {
        return variable == Variable.XP || variable == Variable.YP;
    }

    /** The number of its {@link #columns}, of which it is the last. */
    public int width() {
        return position < 0 ? 1 : 2;
    }

    /** The position as it is stored, if there is one, and the variable in SI units. */
    public double[][] columns(double[][] x, ParticleValues values) {
        return position < 0
                ? new double[][] {values.get(variable)}
                : new double[][] {x[position], values.get(variable)};
    }
}
