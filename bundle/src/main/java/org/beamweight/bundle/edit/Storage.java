package org.beamweight.bundle.edit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;

/**
 * Writes new values of a variable into a beam's own coordinates, so that an edited beam still fits its file's layout.
 * A new energy or momentum keeps the direction, a new slope keeps p and the other slope, and a new component of the
 * momentum keeps the other two. Only live rows change.
 */
final class Storage implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final Set<Variable> SLOPES = EnumSet.of(Variable.XP, Variable.YP);
    private static final Set<Variable> MAGNITUDES = EnumSet.of(
            Variable.P,
            Variable.BETA_GAMMA,
            Variable.GAMMA,
            Variable.KINETIC_ENERGY,
            Variable.TOTAL_ENERGY,
            Variable.DELTA);
    private static final Set<Variable> TIMES = EnumSet.of(Variable.T, Variable.PHASE);

    /** By axis, a component of the momentum and the same over mc. */
    private static final List<List<Variable>> COMPONENTS = List.of(
            List.of(Variable.PX, Variable.UX), List.of(Variable.PY, Variable.UY), List.of(Variable.PZ, Variable.UZ));

    private final Variable variable;
    private final Kinematics own;
    private final Kinematics cartesian;
    private final Slot[] changed;
    private final double mc;
    private final double referenceMomentum;
    private final double referenceSeconds;
    private final double omega;

    /** A coordinate that the variable bears on. */
    private record Slot(int column, Variable variable, double unitSI, double offsetSI) implements Serializable {}

    /** @throws BeamweightException if the coordinates that have to change need a fact that the beam lacks */
    Storage(BeamDescription beam, Variable variable) {
        this.variable = variable;
        own = new Kinematics(beam);
        cartesian = Kinematics.ofCartesian(beam);
        mc = own.massKg() * Units.C;
        referenceMomentum = mc * beam.reference().betaGamma().orElse(Double.NaN);
        referenceSeconds = beam.reference().timeSeconds().orElse(0);
        omega = 2 * Math.PI * beam.frequencyHz().orElse(Double.NaN);
        List<Slot> slots = new ArrayList<>();
        for (int c = 0; c < beam.coordinates().size(); c++) {
            Coordinate coordinate = beam.coordinates().get(c);
            Variable stored = Variable.of(coordinate.quantity()).orElse(null);
            if (stored != null && changesWith(stored)) {
                slots.add(new Slot(c, stored, coordinate.unitSI(), coordinate.offsetSI()));
            }
        }
        changed = slots.toArray(Slot[]::new);
        for (Slot slot : changed) {
            if (slot.variable != variable) {
                require(cartesian.missing(slot.variable));
                require(own.missing(isMomentum(variable) ? Variable.PZ : Variable.T));
                require(cartesian.missing(variable));
            }
        }
    }

    /**
     * Gives the variable these values, in SI units.
     *
     * @throws BeamweightException if no particle can have one of them
     */
    void put(double[] values, long firstRow, int rows, ParticleBlock block) {
        double lowest = own.lowest(variable);
        for (int i = 0; i < rows; i++) {
            if (block.isLive(i) && !(values[i] >= lowest && Double.isFinite(values[i]))) {
                throw outOfRange(values[i], lowest, firstRow + i);
            }
        }
        ParticleValues momenta = null;
        for (Slot slot : changed) {
            double[] valuesSI = values;
            if (slot.variable != variable && TIMES.contains(variable)) {
                valuesSI = otherTime(values, rows);
            } else if (slot.variable != variable || momenta == null && needsMomenta()) {
                momenta = momenta == null ? newMomenta(values, firstRow, rows, block) : momenta;
                valuesSI = slot.variable == variable ? values : momenta.get(slot.variable);
            }
            double[] stored = block.coordinates()[slot.column];
            for (int i = 0; i < rows; i++) {
                if (block.isLive(i)) {
                    stored[i] = (valuesSI[i] - slot.offsetSI) / slot.unitSI;
                    if (!Double.isFinite(stored[i])) {
                        throw refusal(
                                firstRow + i,
                                "would have no " + slot.variable.symbol()
                                        + ", as when a particle at rest has no direction to keep; cut such particles first");
                    }
                }
            }
        }
    }

    private boolean changesWith(Variable stored) {
        if (!isMomentum(variable)) {
            return stored == variable || TIMES.contains(variable) && TIMES.contains(stored);
        }
        if (!isMomentum(stored) || stored == variable) {
            return stored == variable;
        }
        if (SLOPES.contains(variable)) {
            return axis(stored) >= 0;
        }
        if (MAGNITUDES.contains(variable)) {
            return !SLOPES.contains(stored);
        }
        return axis(stored) < 0 || axis(stored) == axis(variable);
    }

    private boolean needsMomenta() {
        return isMomentum(variable) && Stream.of(changed).anyMatch(slot -> slot.variable != variable);
    }

    private double[] otherTime(double[] values, int rows) {
        double[] other = new double[rows];
        Arrays.setAll(
                other,
                i -> variable == Variable.T
                        ? omega * (values[i] - referenceSeconds)
                        : values[i] / omega + referenceSeconds);
        return other;
    }

    /** Every form of the new momentum. It is found from the block's coordinates, so before any of them changes. */
    private ParticleValues newMomenta(double[] values, long firstRow, int rows, ParticleBlock block) {
        ParticleValues old = own.of(block.coordinates(), rows);
        double[] px = old.get(Variable.PX);
        double[] py = old.get(Variable.PY);
        double[] pz = old.get(Variable.PZ);
        if (axis(variable) >= 0) {
            double scale = variable.dimension().equals(Dimension.NONE) ? mc : 1;
            double[] component = List.of(px, py, pz).get(axis(variable));
            for (int i = 0; i < rows; i++) {
                component[i] = values[i] * scale;
            }
        } else if (SLOPES.contains(variable)) {
            double[] p = old.get(Variable.P);
            double[] xp = variable == Variable.XP ? values : old.get(Variable.XP);
            double[] yp = variable == Variable.YP ? values : old.get(Variable.YP);
            for (int i = 0; i < rows; i++) {
                pz[i] = Math.copySign(p[i] / Math.sqrt(1 + xp[i] * xp[i] + yp[i] * yp[i]), pz[i]);
                px[i] = xp[i] * pz[i];
                py[i] = yp[i] * pz[i];
            }
        } else {
            double[] p = old.get(Variable.P);
            for (int i = 0; i < rows; i++) {
                double wanted = momentum(values[i]);
                double factor = wanted == 0 ? 0 : wanted / Math.abs(p[i]);
                px[i] *= factor;
                py[i] *= factor;
                pz[i] *= factor;
            }
        }
        for (int i = 0; i < rows && !own.has(Quantity.PZ) && !own.has(Quantity.UZ); i++) {
            if (block.isLive(i) && pz[i] < 0) {
                throw refusal(
                        firstRow + i, "would move backwards, which is outside the range of the beam's coordinates");
            }
        }
        double[] zero = new double[rows];
        return cartesian.of(new double[][] {zero, zero, zero, zero, px, py, pz}, rows);
    }

    /** The total momentum in kg m/s, for a value of the variable. */
    private double momentum(double value) {
        return switch (variable) {
            case P -> value;
            case BETA_GAMMA -> value * mc;
            case DELTA -> (1 + value) * referenceMomentum;
            case GAMMA -> mc * Math.sqrt((value - 1) * (value + 1));
            case KINETIC_ENERGY -> Math.sqrt(value / Units.C * (value / Units.C + 2 * mc));
            default -> Math.sqrt(Math.max(0, value / Units.C - mc) * (value / Units.C + mc));
        };
    }

    private BeamweightException outOfRange(double value, double lowest, long row) {
        String least = variable == Variable.TOTAL_ENERGY ? "the rest energy" : Long.toString((long) lowest);
        String fault = !Double.isFinite(value) ? "of " + value : lowest == 0 ? "that is negative" : "below " + least;
        return refusal(row, "would get a value " + fault + ", which is outside the range of " + variable.symbol());
    }

    private static BeamweightException refusal(long row, String fault) {
        return new BeamweightException("row " + row + " (from 0) " + fault);
    }

    private void require(Optional<String> missing) {
        missing.ifPresent(fact -> {
            throw new BeamweightException(
                    "a new " + variable.symbol() + " needs what the source does not state: " + fact);
        });
    }

    private static boolean isMomentum(Variable variable) {
        return axis(variable) >= 0 || SLOPES.contains(variable) || MAGNITUDES.contains(variable);
    }

    /** The axis of a component of the momentum, or -1. */
    private static int axis(Variable variable) {
        return IntStream.range(0, COMPONENTS.size())
                .filter(axis -> COMPONENTS.get(axis).contains(variable))
                .findFirst()
                .orElse(-1);
    }
}
