package org.beamweight.api;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Variable}s of some rows, and how each follows from the others. A variable is computed when it is first
 * asked for, and one that the beam stores is taken as it is stored. Not thread-safe.
 *
 * @since 1.1.0
 */
public final class ParticleValues {
    private final Kinematics beam;
    private final double[][] coordinates;
    private final int rows;
    private final Map<Variable, double[]> known = new EnumMap<>(Variable.class);
    private @Nullable String lacked;

    ParticleValues(Kinematics beam, double[][] coordinates, int rows) {
        this.beam = beam;
        this.coordinates = coordinates;
        this.rows = rows;
    }

    /** One value for each row, in SI units. Later calls return the same array. */
    public double[] get(Variable variable) {
        double[] values = known.get(variable);
        if (values == null) {
            Quantity quantity = variable.quantity().orElse(null);
            values = quantity != null && beam.has(quantity) ? stored(quantity, 1) : derive(variable);
            known.put(variable, values);
        }
        return values;
    }

    /** The columns of {@link Kinematics#cartesian}. Five of them are the arrays that {@link #get} returns. */
    public double[][] cartesian() {
        return new double[][] {
            get(Variable.X),
            get(Variable.Y),
            stored(Quantity.Z, 1, false),
            timeFromOrigin(),
            get(Variable.PX),
            get(Variable.PY),
            get(Variable.PZ)
        };
    }

    /** The first fact that a computation asked for and the beam did not have. */
    Optional<String> lacked() {
        return Optional.ofNullable(lacked);
    }

    private double[] derive(Variable variable) {
        return switch (variable) {
            case X, Y -> new double[rows];
            case Z -> linear(new double[rows], 1, beam.originZ());
            case T -> linear(timeFromOrigin(), 1, beam.originT());
            case PHASE -> linear(timeFromOrigin(), omega(), omega() * (beam.originT() - beam.referenceSeconds));
            case RHO -> norm(get(Variable.X), get(Variable.Y), new double[rows]);
            case PX -> transverseMomentum(Quantity.UX, Quantity.XP);
            case PY -> transverseMomentum(Quantity.UY, Quantity.YP);
            case PZ -> beam.has(Quantity.UZ) ? stored(Quantity.UZ, mc()) : longitudinalMomentum();
            case P ->
                beam.has(Quantity.PZ) || beam.has(Quantity.UZ)
                        ? norm(get(Variable.PX), get(Variable.PY), get(Variable.PZ))
                        : storedMomentum();
            case UX -> linear(get(Variable.PX), 1 / mc(), 0);
            case UY -> linear(get(Variable.PY), 1 / mc(), 0);
            case UZ -> linear(get(Variable.PZ), 1 / mc(), 0);
            case BETA_GAMMA -> linear(get(Variable.P), 1 / mc(), 0);
            case GAMMA -> linear(get(Variable.KINETIC_ENERGY), 1 / (mc() * Units.C), 1);
            case XP -> ratio(get(Variable.PX), get(Variable.PZ));
            case YP -> ratio(get(Variable.PY), get(Variable.PZ));
            case KINETIC_ENERGY -> kineticEnergy();
            case TOTAL_ENERGY -> linear(get(Variable.KINETIC_ENERGY), 1, mc() * Units.C);
            case DELTA -> linear(get(Variable.P), 1 / referenceMomentum(), -1);
        };
    }

    private double[] timeFromOrigin() {
        return beam.timeNeedsFrequency() ? stored(Quantity.PHASE, 1 / omega()) : stored(Quantity.T, 1, false);
    }

    private double[] transverseMomentum(Quantity normalised, Quantity slope) {
        if (beam.has(normalised) || !beam.has(slope)) {
            return stored(normalised, beam.has(normalised) ? mc() : 1);
        }
        double[] momentum = stored(slope, 1);
        double[] pz = get(Variable.PZ);
        for (int i = 0; i < rows; i++) {
            momentum[i] *= pz[i];
        }
        return momentum;
    }

    /** What the transverse motion leaves of the total momentum, whether that is stored as momenta or as slopes. */
    private double[] longitudinalMomentum() {
        boolean slopeX = beam.has(Quantity.XP) && !beam.has(Quantity.PX) && !beam.has(Quantity.UX);
        boolean slopeY = beam.has(Quantity.YP) && !beam.has(Quantity.PY) && !beam.has(Quantity.UY);
        double[] zero = slopeX && slopeY ? new double[0] : new double[rows];
        double[] p = get(Variable.P);
        double[] a = get(slopeX ? Variable.XP : Variable.PX);
        double[] b = get(slopeY ? Variable.YP : Variable.PY);
        double[] pz = new double[rows];
        if (slopeX && slopeY) {
            for (int i = 0; i < rows; i++) {
                pz[i] = p[i] / Math.sqrt(1 + a[i] * a[i] + b[i] * b[i]);
            }
            return pz;
        }
        double[] px = slopeX ? zero : a;
        double[] py = slopeY ? zero : b;
        double[] slope = slopeX ? a : slopeY ? b : zero;
        for (int i = 0; i < rows; i++) {
            double squared = p[i] * p[i] - px[i] * px[i] - py[i] * py[i];
            pz[i] = Math.copySign(Math.sqrt(squared / (1 + slope[i] * slope[i])), p[i]);
        }
        return pz;
    }

    private double[] storedMomentum() {
        Quantity form = beam.storedMagnitude().orElse(Quantity.OTHER);
        return switch (form) {
            case BETA_GAMMA -> stored(form, mc());
            case MOMENTUM -> stored(form, 1);
            case DELTA -> linear(stored(form, 1), referenceMomentum(), referenceMomentum());
            case KINETIC_ENERGY -> momentumOf(stored(form, 1 / Units.C));
            case TOTAL_ENERGY -> momentumOf(linear(stored(form, 1), 1 / Units.C, -mc()));
            case GAMMA -> momentumOf(linear(linear(stored(form, 1), 1, -1), mc(), 0));
            default -> linear(new double[rows], 1, fact(Double.NaN, "a longitudinal momentum or an energy"));
        };
    }

    private double[] momentumOf(double[] kineticOverC) {
        double mc = mc();
        for (int i = 0; i < rows; i++) {
            kineticOverC[i] =
                    kineticOverC[i] < 0 ? Double.NaN : Math.sqrt(kineticOverC[i] * (kineticOverC[i] + 2 * mc));
        }
        return kineticOverC;
    }

    private double[] kineticEnergy() {
        double[] p = get(Variable.P);
        double[] energy = new double[rows];
        mc();
        for (int i = 0; i < rows; i++) {
            energy[i] = beam.kineticEnergy(p[i]);
        }
        return energy;
    }

    private double mc() {
        return fact(beam.massKg(), "the particle type (--particle electron)") * Units.C;
    }

    private double omega() {
        return 2 * Math.PI * fact(beam.frequencyHz, "the bunch frequency (--frequency 352.2MHz)");
    }

    private double referenceMomentum() {
        return mc() * fact(beam.referenceBetaGamma, "the reference energy (--reference-energy 100MeV)");
    }

    private double fact(double value, String words) {
        if (Double.isNaN(value) && lacked == null) {
            lacked = words;
        }
        return value;
    }

    private double[] stored(Quantity quantity, double factor) {
        return stored(quantity, factor, true);
    }

    private double[] stored(Quantity quantity, double factor, boolean withOffset) {
        int slot = quantity.ordinal();
        if (beam.column[slot] < 0) {
            return new double[rows];
        }
        return linear(
                coordinates[beam.column[slot]],
                beam.unitSI[slot] * factor,
                withOffset ? beam.offsetSI[slot] * factor : 0);
    }

    private double[] linear(double[] values, double factor, double offset) {
        double[] result = Arrays.copyOf(values, rows);
        for (int i = 0; i < rows && (factor != 1 || offset != 0); i++) {
            result[i] = result[i] * factor + offset;
        }
        return result;
    }

    private double[] ratio(double[] a, double[] b) {
        double[] result = new double[rows];
        for (int i = 0; i < rows; i++) {
            result[i] = a[i] / b[i];
        }
        return result;
    }

    private double[] norm(double[] a, double[] b, double[] c) {
        double[] result = new double[rows];
        for (int i = 0; i < rows; i++) {
            result[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i] + c[i] * c[i]);
        }
        return result;
    }
}
