package org.beamweight.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A physical dimension, as powers of the seven SI base units. Angles are pure numbers. Immutable.
 *
 * @since 1.1.0
 */
public final class Dimension implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String[] BASE_UNITS = {"m", "kg", "s", "A", "K", "mol", "cd"};

    public static final Dimension NONE = of();
    public static final Dimension LENGTH = of(1);
    public static final Dimension MASS = of(0, 1);
    public static final Dimension TIME = of(0, 0, 1);
    public static final Dimension FREQUENCY = of(0, 0, -1);
    public static final Dimension VELOCITY = of(1, 0, -1);
    public static final Dimension MOMENTUM = of(1, 1, -1);
    public static final Dimension ENERGY = of(2, 1, -2);
    public static final Dimension CHARGE = of(0, 0, 1, 1);
    public static final Dimension DENSITY = of(-3);

    private record Words(String name, String unitSI) {}

    private static final Map<Dimension, Words> WORDS = Map.of(
            NONE, new Words("a pure number", ""),
            LENGTH, new Words("a length", "m"),
            MASS, new Words("a mass", "kg"),
            TIME, new Words("a time", "s"),
            FREQUENCY, new Words("a frequency", "Hz"),
            VELOCITY, new Words("a velocity", "m/s"),
            MOMENTUM, new Words("a momentum", "kg m/s"),
            ENERGY, new Words("an energy", "J"),
            CHARGE, new Words("a charge", "C"),
            DENSITY, new Words("a density", "1/m^3"));

    private final double[] powers = new double[BASE_UNITS.length];

    private Dimension() {}

    /**
     * From the powers of m, kg, s, A, K, mol and cd, in the order of openPMD's {@code unitDimension}. Powers that are
     * left off are zero.
     *
     * @throws BeamweightException if there are more than seven
     */
    public static Dimension of(double... powers) {
        if (powers.length > BASE_UNITS.length) {
            throw new BeamweightException("a dimension has seven powers, not " + powers.length);
        }
        Dimension dimension = new Dimension();
        for (int i = 0; i < powers.length; i++) {
            // Rounding lets a cube root and a cube cancel, and adding zero turns -0.0 into 0.0.
            dimension.powers[i] = Math.rint(powers[i] * 720_720) / 720_720 + 0.0;
        }
        return dimension;
    }

    /** A copy of the seven powers. */
    public double[] powers() {
        return powers.clone();
    }

    public Dimension times(Dimension other) {
        double[] product = powers();
        Arrays.setAll(product, i -> powers[i] + other.powers[i]);
        return of(product);
    }

    public Dimension power(double exponent) {
        double[] raised = powers();
        Arrays.setAll(raised, i -> powers[i] * exponent);
        return of(raised);
    }

    /** The SI unit, such as {@code kg m/s}, as {@link Unit#parse} reads it. It is empty for a pure number. */
    public String unitSI() {
        Words words = WORDS.get(this);
        if (words != null) {
            return words.unitSI;
        }
        StringJoiner product = new StringJoiner(" ");
        for (int i = 0; i < powers.length; i++) {
            if (powers[i] != 0) {
                String power = Double.toString(powers[i]).replaceFirst("\\.0$", "");
                product.add(BASE_UNITS[i] + (powers[i] == 1 ? "" : "^" + power));
            }
        }
        return product.toString();
    }

    /** Words for a message, such as "a length". */
    @Override
    public String toString() {
        Words words = WORDS.get(this);
        return words != null ? words.name : "a quantity in " + unitSI();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dimension dimension && Arrays.equals(powers, dimension.powers);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(powers);
    }
}
