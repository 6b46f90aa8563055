package org.beamweight.bundle.method.beam;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;

/** What a beam's coordinates and records mean to the method. Unlike a description, it can travel with a pass. */
public final class PhaseSpace implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Along the bunch. */
    private static final List<Quantity> AXES = List.of(Quantity.Z, Quantity.T, Quantity.PHASE);

    private static final List<Quantity> ENERGIES = List.of(
            Quantity.PZ,
            Quantity.UZ,
            Quantity.BETA_GAMMA,
            Quantity.KINETIC_ENERGY,
            Quantity.MOMENTUM,
            Quantity.GAMMA,
            Quantity.TOTAL_ENERGY,
            Quantity.DELTA);

    /** Where the bunch is shorter in z than this share of its length in ct, z is a plane with rounding errors. */
    private static final double FLAT_IN_Z = 1e-6;

    /** A constant's largest spread, in roundings of its mean: 2e-11 of it. No beam is that cold, but long arithmetic is that noisy. */
    private static final double CONSTANT_ULPS = 1e5;

    private final Quantity[] quantities;
    private final double[] unitSI;
    private final double[] offsetSI;
    private final Kinematics kinematics;
    private final boolean hasSpecies;

    public PhaseSpace(BeamDescription beam) {
        quantities = beam.coordinates().stream().map(Coordinate::quantity).toArray(Quantity[]::new);
        unitSI = beam.coordinates().stream().mapToDouble(Coordinate::unitSI).toArray();
        offsetSI = beam.coordinates().stream().mapToDouble(Coordinate::offsetSI).toArray();
        hasSpecies = beam.species().isPresent();
        // Slopes and gamma follow from p/mc whatever the mass is, so any mass can stand in for an unknown one.
        boolean anyMass = !hasSpecies && indexOf(Quantity.UZ) >= 0 && indexOf(Quantity.PX, Quantity.PY) < 0;
        kinematics = new Kinematics(
                anyMass ? beam.toBuilder().species(Species.ELECTRON).build() : beam);
    }

    public int dimensions() {
        return quantities.length;
    }

    public Kinematics kinematics() {
        return kinematics;
    }

    /** Whether energies in J are real, and not those of a stand-in. */
    public boolean knowsEnergy() {
        return determines(Variable.KINETIC_ENERGY) && (hasSpecies || Double.isNaN(kinematics.massKg()));
    }

    public boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }

    /** The coordinate that stores the first of these quantities that the beam has, or -1. */
    public int indexOf(Quantity... alternatives) {
        for (Quantity quantity : alternatives) {
            int c = Arrays.asList(quantities).indexOf(quantity);
            if (c >= 0) {
                return c;
            }
        }
        return -1;
    }

    public double unitSI(int c) {
        return unitSI[c];
    }

    /** The stored value at which a coordinate is zero. */
    public double zero(int c) {
        return -offsetSI[c] / unitSI[c];
    }

    /** The stored value at which a coordinate's valid range ends. It is infinite if any value is valid. */
    public double lowest(int c) {
        double lowestSI = Variable.of(quantities[c]).map(kinematics::lowest).orElse(Double.NEGATIVE_INFINITY);
        return (lowestSI - offsetSI[c]) / unitSI[c];
    }

    public boolean isAlongBunch(int c) {
        return AXES.contains(quantities[c]);
    }

    public boolean isEnergy(int c) {
        return ENERGIES.contains(quantities[c]);
    }

    /** The horizontal and vertical phase planes that the beam has, each as a position and its momentum or slope. */
    public List<int[]> transversePlanes() {
        return Stream.of(
                        new int[] {indexOf(Quantity.X), indexOf(Quantity.PX, Quantity.UX, Quantity.XP)},
                        new int[] {indexOf(Quantity.Y), indexOf(Quantity.PY, Quantity.UY, Quantity.YP)})
                .filter(plane -> plane[0] >= 0 && plane[1] >= 0)
                .toList();
    }

    /**
     * The coordinates that vary, in the order in which frames take them: the axis along the bunch, then energy, then
     * the rest. Frames are triangular, so a correction never mixes a transverse coordinate into the current profile or
     * the slice energy spread.
     */
    public int[] order(Moments moments) {
        int[] order = preferredOrder();
        // Where z is all but constant, as just behind a cathode, the bunch lies along t.
        int z = indexOf(Quantity.Z);
        int t = indexOf(Quantity.T);
        if (z >= 0 && t >= 0 && sizeSI(moments, z) < FLAT_IN_Z * Units.C * sizeSI(moments, t)) {
            order[0] = t;
            order[1] = z;
        }
        return IntStream.concat(
                        Arrays.stream(order).filter(c -> isResolved(moments, c)),
                        Arrays.stream(order).filter(c -> moments.sigma(c) > 0 && !isResolved(moments, c)))
                .toArray();
    }

    /** The same without the constants that have rounding errors, which come last there. */
    public int[] resolved(Moments moments) {
        return Indices.where(order(moments), c -> isResolved(moments, c));
    }

    /** Whether a column is more than a constant with rounding errors. */
    public static boolean isResolved(Moments moments, int column) {
        return moments.sigma(column) > CONSTANT_ULPS * Math.ulp(moments.mean(column));
    }

    /** Every coordinate, whether it varies or not, in that order as far as it is known before the beam is read. */
    public int[] preferredOrder() {
        IntStream first = Stream.concat(AXES.stream(), ENERGIES.stream()).mapToInt(this::indexOf);
        return IntStream.concat(first.filter(c -> c >= 0), IntStream.range(0, quantities.length))
                .distinct()
                .toArray();
    }

    /** A coordinate's rms size in SI units. */
    public double sizeSI(Moments moments, int c) {
        return moments.sigma(c) * Math.abs(unitSI[c]);
    }
}
