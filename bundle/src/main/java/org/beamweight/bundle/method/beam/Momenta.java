package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/**
 * The components of the momentum, where a beam stores those and not an energy. Particles of one energy then lie on a
 * sphere, and a straight step across it changes the energy. So steps take the total momentum p as one more column, and
 * end by fitting the components to it.
 */
public final class Momenta {
    /** With a relative spread of p above this, the sphere is a ball, in which straight steps do no harm. */
    private static final double THIN_SHELL = 0.3;

    /** A kick may change a component by this share of the particle's own momentum, so that cold plasma stays cold. */
    private static final double LARGEST_KICK = 0.5;

    /** A relative spread of the total momentum below this is rounding, and no direction to move in. */
    private static final double ONE_ENERGY = 1e-12;

    private final PhaseSpace space;
    private final int[] components;

    public Momenta(PhaseSpace space) {
        this.space = space;
        int z = space.indexOf(Quantity.PZ, Quantity.UZ);
        components = z < 0 || !space.determines(Variable.P)
                ? new int[0]
                : IntStream.of(z, space.indexOf(Quantity.PX, Quantity.UX), space.indexOf(Quantity.PY, Quantity.UY))
                        .filter(c -> c >= 0)
                        .toArray();
    }

    /** The coordinates that are components. There are none if the beam stores an energy in place of pz. */
    public int[] components() {
        return components.clone();
    }

    /** The first rows of these coordinates, and after them a column of p in kg m/s if there are components. */
    public double[][] withTotal(double[][] x, int rows) {
        if (components.length == 0) {
            return x.clone();
        }
        double[][] columns = Arrays.copyOf(x, space.dimensions() + 1);
        columns[space.dimensions()] = space.kinematics().of(x, rows).get(Variable.P);
        return columns;
    }

    /** Whether particles with these moments of {@link #withTotal} lie on a thin shell that they can be scaled to. */
    public boolean formShell(Moments moments) {
        int p = space.dimensions();
        if (components.length == 0 || !(moments.sigma(p) < THIN_SHELL * moments.mean(p))) {
            return false;
        }
        // Scaling would spoil a constant, or a coordinate that the others determine.
        int[] varying = space.order(moments);
        return Arrays.stream(components).allMatch(c -> moments.sigma(c) > 0 || moments.mean(c) == space.zero(c))
                && Arrays.stream(components).filter(c -> moments.sigma(c) > 0).count() > 1
                && new Frame(moments, varying).rank() == varying.length;
    }

    /** The component that has clearly most of the momentum, or else pz. It is -1 if there are no components. */
    public int longitudinal(Moments moments) {
        int largest = -1;
        for (int c : components) {
            if (largest < 0 || meanSquareSI(moments, c) > meanSquareSI(moments, largest)) {
                largest = c;
            }
        }
        boolean clear = largest < 0 || meanSquareSI(moments, largest) > 2 * meanSquareSI(moments, components[0]);
        return clear ? largest : components[0];
    }

    /** Whether the particles of a shell travel one way, so that the longitudinal component follows from the rest. */
    public boolean areDirected(Moments moments) {
        int c = longitudinal(moments);
        return Math.abs((moments.mean(c) - space.zero(c)) * perUnit(c)) > 0.9 * moments.mean(space.dimensions());
    }

    /** Whether particles with these moments of {@link #withTotal} have more than one energy. */
    public boolean varyInTotal(Moments moments) {
        return moments.sigma(space.dimensions()) > ONE_ENERGY * moments.mean(space.dimensions());
    }

    /** The components that are stored, even beside an energy in place of pz, if the total is known. */
    public int[] stored() {
        return components.length > 0 || !space.determines(Variable.P)
                ? components()
                : IntStream.of(space.indexOf(Quantity.PX, Quantity.UX), space.indexOf(Quantity.PY, Quantity.UY))
                        .filter(c -> c >= 0)
                        .toArray();
    }

    /** The rms distance in kg m/s of some particles' momenta from their mean. */
    public double spread(double[][] x) {
        ParticleValues values = space.kinematics().of(x, x[0].length);
        double[][] columns = {values.get(Variable.PX), values.get(Variable.PY), values.get(Variable.PZ)};
        Moments moments = Moments.of(columns, Vectors.ones(x[0].length));
        return Math.sqrt(moments.covariance(0, 0) + moments.covariance(1, 1) + moments.covariance(2, 2));
    }

    /** Gives the components of columns from {@link #withTotal} the total in the last column. */
    public void matchTotal(double[][] columns) {
        if (!matchByPz(columns)) {
            scaleToTotal(columns);
        }
    }

    /**
     * Near the z axis pz alone gives way, since scaling would bend the thin line that a diverging beam is in x and px.
     * Between 30 and 45 degrees it does less and less. Returns whether that has settled every particle.
     */
    private boolean matchByPz(double[][] columns) {
        double[] wanted = columns[space.dimensions()];
        double[] p = space.kinematics().of(columns, wanted.length).get(Variable.P);
        double[] stored = columns[components[0]];
        double zero = space.zero(components[0]);
        double perUnit = perUnit(components[0]);
        boolean settled = true;
        for (int i = 0; i < wanted.length; i++) {
            double pz = (stored[i] - zero) * perUnit;
            double missing = (wanted[i] - p[i]) * (wanted[i] + p[i]);
            double squaredCosine = Math.min(pz * pz / (p[i] * p[i]), (pz * pz + missing) / (wanted[i] * wanted[i]));
            double share = Math.min(1, 4 * squaredCosine - 2);
            if (share > 0 && wanted[i] > 0) {
                stored[i] += share * missing / (pz + Math.copySign(Math.sqrt(pz * pz + missing), pz)) / perUnit;
            }
            settled &= share == 1 && wanted[i] > 0;
        }
        return settled;
    }

    private void scaleToTotal(double[][] columns) {
        double[] wanted = columns[space.dimensions()];
        double[] change = space.kinematics().of(columns, wanted.length).get(Variable.P);
        for (int i = 0; i < change.length; i++) {
            change[i] = change[i] > 0 ? (wanted[i] - change[i]) / change[i] : 0;
        }
        for (int c : components) {
            double zero = space.zero(c);
            double[] values = columns[c];
            for (int i = 0; i < change.length; i++) {
                double excess = (values[i] - zero) * change[i];
                values[i] = excess == 0 ? values[i] : values[i] + excess;
            }
        }
    }

    /** Cuts back the change of momentum between two sets of columns from {@link #withTotal}, where it is too large. */
    public void limitKicks(double[][] from, double[][] to) {
        for (int c : components) {
            double[] p = from[space.dimensions()];
            double share = LARGEST_KICK / Math.abs(perUnit(c));
            for (int i = 0; i < p.length; i++) {
                double kick = to[c][i] - from[c][i];
                if (Math.abs(kick) > share * p[i]) {
                    to[c][i] = from[c][i] + Math.copySign(share * p[i], kick);
                }
            }
        }
    }

    private double meanSquareSI(Moments moments, int c) {
        return (Math.pow(moments.mean(c) - space.zero(c), 2) + moments.covariance(c, c)) * Math.pow(perUnit(c), 2);
    }

    /** The momentum in kg m/s that a stored 1 stands for. */
    private double perUnit(int c) {
        boolean normalised =
                Stream.of(Quantity.UX, Quantity.UY, Quantity.UZ).anyMatch(quantity -> space.indexOf(quantity) == c);
        return space.unitSI(c) * (normalised ? space.kinematics().massKg() * Units.C : 1);
    }
}
