package org.beamweight.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes any {@link Variable} from a beam's own coordinates. A position or transverse momentum that the beam does not
 * store counts as zero, and what it does not determine is NaN; {@link #missing} tells beforehand. Immutable.
 *
 * @since 1.1.0
 */
public final class Kinematics implements Serializable {
    /** The rows of {@link #cartesian}. */
    public static final int X = 0;

    public static final int Y = 1;
    public static final int Z = 2;
    public static final int T = 3;
    public static final int PX = 4;
    public static final int PY = 5;
    public static final int PZ = 6;
    public static final int COLUMNS = 7;

    private static final long serialVersionUID = 1L;
    private static final int QUANTITIES = Quantity.values().length;

    final int[] column = new int[QUANTITIES];
    final double[] unitSI = new double[QUANTITIES];
    final double[] offsetSI = new double[QUANTITIES];
    final double frequencyHz;
    final double referenceBetaGamma;
    final double referenceSeconds;
    private final double referenceMetres;
    private final double massKg;
    private final @Nullable String undecoded;

    public Kinematics(BeamDescription beam) {
        Arrays.fill(column, -1);
        for (int c = beam.coordinates().size() - 1; c >= 0; c--) {
            Coordinate coordinate = beam.coordinates().get(c);
            int slot = coordinate.quantity().ordinal();
            column[slot] = c;
            unitSI[slot] = coordinate.unitSI();
            offsetSI[slot] = coordinate.offsetSI();
        }
        undecoded = beam.unknowns().stream()
                .filter(unknown -> unknown.fact() == Unknown.Fact.PLASMA_DENSITY || unknown.fact() == Unknown.Fact.UNIT)
                .map(Unknown::message)
                .findFirst()
                .orElse(null);
        massKg = beam.species().map(Species::massKg).orElse(Double.NaN);
        frequencyHz = beam.frequencyHz().orElse(Double.NaN);
        referenceBetaGamma = beam.reference().betaGamma().orElse(Double.NaN);
        referenceSeconds = beam.reference().timeSeconds().orElse(0);
        referenceMetres = beam.reference().zMetres().orElse(0);
    }

    /** For this beam's particles as {@link #cartesian} lays them out, with z and t from the reference particle. */
    public static Kinematics ofCartesian(BeamDescription beam) {
        return new Kinematics(beam.toBuilder()
                .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.T, Quantity.PX, Quantity.PY, Quantity.PZ)
                .reference(ReferenceParticle.of(beam.reference().betaGamma().orElse(Double.NaN), 0, 0))
                .build());
    }

    /** The variables of some rows, given as a block holds its coordinates. */
    public ParticleValues of(double[][] coordinates, int rows) {
        return new ParticleValues(this, coordinates, rows);
    }

    /** Seven new columns x, y, z, t, px, py, pz in SI units, with z and t from {@link #originZ} and {@link #originT}. */
    public double[][] cartesian(ParticleBlock block, int rows) {
        return of(block.coordinates(), rows).cartesian();
    }

    /** What the beam would have to state to determine this variable, in words for the user, if it does not. */
    public Optional<String> missing(Variable variable) {
        boolean absent = switch (variable) {
            case X, Y -> !has(variable.quantity().orElseThrow());
            case RHO -> !has(Quantity.X) && !has(Quantity.Y);
            case PX, UX, XP -> !has(Quantity.PX) && !has(Quantity.UX) && !has(Quantity.XP);
            case PY, UY, YP -> !has(Quantity.PY) && !has(Quantity.UY) && !has(Quantity.YP);
            // A coordinate in an unknown unit may be z or t, and then the reference's value would be made up.
            case Z, T -> undecoded != null && !has(variable.quantity().orElseThrow());
            default -> false;
        };
        if (absent) {
            return Optional.of(Objects.requireNonNullElse(undecoded, "a coordinate that holds it"));
        }
        ParticleValues none = of(new double[Arrays.stream(column).max().orElse(0) + 1][0], 0);
        none.get(variable);
        return none.lacked();
    }

    /** The least value that one of this beam's particles can have, in SI units. */
    public double lowest(Variable variable) {
        return variable == Variable.TOTAL_ENERGY && massKg > 0 ? massKg * Units.C * Units.C : variable.lowest();
    }

    /** The mass of one real particle, or NaN. */
    public double massKg() {
        return massKg;
    }

    /** The z in m that {@link #cartesian} measures from. */
    public double originZ() {
        return has(Quantity.Z) ? offsetSI[Quantity.Z.ordinal()] : referenceMetres;
    }

    /** The time in s that {@link #cartesian} measures from. */
    public double originT() {
        return has(Quantity.T) ? offsetSI[Quantity.T.ordinal()] : referenceSeconds;
    }

    /** Whether the beam stores this as a coordinate. */
    public boolean has(Quantity quantity) {
        return column[quantity.ordinal()] >= 0;
    }

    /** Whether the longitudinal momentum or the energy is stored in any form. */
    public boolean hasMomentum() {
        return has(Quantity.PZ) || has(Quantity.UZ) || storedMagnitude().isPresent();
    }

    /** Whether px, py and pz follow from the coordinates only with the particle's mass. */
    public boolean momentumNeedsMass() {
        boolean inMomentumUnits = has(Quantity.PZ) || storedMagnitude().equals(Optional.of(Quantity.MOMENTUM));
        return !inMomentumUnits || has(Quantity.UX) || has(Quantity.UY) || has(Quantity.UZ);
    }

    /** Whether the time is stored only as a phase. */
    public boolean timeNeedsFrequency() {
        return !has(Quantity.T) && has(Quantity.PHASE);
    }

    /** Kinetic energy in J for a total momentum in kg m/s, in a form that keeps its digits at low energy. */
    public double kineticEnergy(double momentum) {
        double mc = massKg * Units.C;
        // The last term spares a massless particle at rest 0/0, without a branch that would keep a loop from vectors.
        return Units.C * momentum * momentum / (Math.sqrt(momentum * momentum + mc * mc) + mc + Double.MIN_NORMAL);
    }

    /** Velocity over momentum, in 1/kg. */
    public double velocityPerMomentum(double momentum) {
        double mc = massKg * Units.C;
        return Units.C / Math.sqrt(momentum * momentum + mc * mc);
    }

    /** The total momentum of one row of {@link #cartesian}, in kg m/s. */
    public static double momentum(double[][] state, int row) {
        return Math.sqrt(
                state[PX][row] * state[PX][row] + state[PY][row] * state[PY][row] + state[PZ][row] * state[PZ][row]);
    }

    /** The coordinate that holds the total momentum in some form. */
    Optional<Quantity> storedMagnitude() {
        for (Quantity form : List.of(
                Quantity.BETA_GAMMA,
                Quantity.KINETIC_ENERGY,
                Quantity.MOMENTUM,
                Quantity.TOTAL_ENERGY,
                Quantity.GAMMA,
                Quantity.DELTA)) {
            if (has(form)) {
                return Optional.of(form);
            }
        }
        return Optional.empty();
    }
}
