package org.beamweight.bundle.expression;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.physics.BetatronAction;

/** A node of an expression that is bound to a beam. */
sealed interface Term extends Serializable {
    /** One value in SI units for each row. The array may be shared, and must not be changed. */
    double[] values(Rows rows);

    /** The first {@code count} rows of a block. */
    record Rows(ParticleBlock block, int count, ParticleValues variables) {}

    /** The same value for every row. */
    record Constant(double value) implements Term {
        @Override
        public double[] values(Rows rows) {
            double[] values = new double[rows.count];
            Arrays.fill(values, value);
            return values;
        }
    }

    /** An operation. With one operand, {@code a} and {@code b} are the same. */
    record Applied(Operation operation, Term a, Term b) implements Term {
        @Override
        public double[] values(Rows rows) {
            double[] first = a.values(rows);
            return operation.apply(first, operation.arity == 1 ? first : b.values(rows), rows.count);
        }
    }

    /** A quantity of the vocabulary. */
    record OfVariable(Variable variable) implements Term {
        @Override
        public double[] values(Rows rows) {
            return rows.variables.get(variable);
        }
    }

    /** The weight, as the file stores it. */
    record Weight() implements Term {
        @Override
        public double[] values(Rows rows) {
            return rows.block.weights();
        }
    }

    /** As tables write it: 1 in flight, 0 at the cathode, and 2 lost. */
    record Status() implements Term {
        @Override
        public double[] values(Rows rows) {
            byte[] status = rows.block.status();
            double[] values = new double[rows.count];
            Arrays.setAll(values, i -> status[i] == ParticleBlock.ALIVE ? 1 : status[i] == ParticleBlock.LOST ? 2 : 0);
            return values;
        }
    }

    /** The distance from the centroid in the centred, normalised, uncoupled frame. */
    record Amplitude(Frame frame) implements Term {
        @Override
        public double[] values(Rows rows) {
            return Formula.amplitudes(frame, rows.block, rows.count);
        }
    }

    /** Jx or Jy. */
    record Action(BetatronAction action) implements Term {
        @Override
        public double[] values(Rows rows) {
            return action.values(rows.variables, rows.count);
        }
    }

    /** One of w, wmean, wmax and r, which the caller of a {@link RowFunction} supplies. */
    record Argument(String name) implements Term {
        @Override
        public double[] values(Rows rows) {
            throw new IllegalStateException(name + " is not bound to a beam");
        }
    }

    /** A coordinate of unknown meaning. */
    record OfCoordinate(int index, double unitSI, double offsetSI) implements Term {
        @Override
        public double[] values(Rows rows) {
            double[] stored = rows.block.coordinates()[index];
            double[] values = new double[rows.count];
            Arrays.setAll(values, i -> stored[i] * unitSI + offsetSI);
            return values;
        }
    }

    /** A record that holds numbers. */
    record OfRecord(int index, ParticleRecord.Type type, double unitSI) implements Term {
        @Override
        public double[] values(Rows rows) {
            long[] bits = rows.block.records()[index];
            double[] values = new double[rows.count];
            for (int i = 0; i < values.length; i++) {
                boolean wrapped = type == ParticleRecord.Type.UNSIGNED && bits[i] < 0;
                values[i] = unitSI
                        * (type == ParticleRecord.Type.REAL
                                ? Double.longBitsToDouble(bits[i])
                                : wrapped ? bits[i] + 0x1p64 : bits[i]);
            }
            return values;
        }
    }

    /** The sign of an integer record less a whole number. A double could not tell two 64-bit ids apart. */
    record SignOfDifference(OfRecord integers, BigInteger number) implements Term {
        @Override
        public double[] values(Rows rows) {
            long[] bits = rows.block.records()[integers.index];
            boolean unsigned = integers.type == ParticleRecord.Type.UNSIGNED;
            boolean beyond = number.bitLength() > (unsigned ? Long.SIZE : Long.SIZE - 1);
            long other = number.longValue();
            double[] signs = new double[rows.count];
            Arrays.setAll(
                    signs,
                    i -> beyond ? -1 : unsigned ? Long.compareUnsigned(bits[i], other) : Long.compare(bits[i], other));
            return signs;
        }
    }
}
