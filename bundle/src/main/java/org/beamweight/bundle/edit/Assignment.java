package org.beamweight.bundle.edit;

import java.io.Serializable;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unit;
import org.beamweight.bundle.expression.Column;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.expression.Target;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/**
 * Gives a coordinate, the weight or a record of each live particle the value of an expression.
 *
 * @param written which part of a block it changes
 * @param old the target's values before
 */
public record Assignment(String text, Column old, Column value, ParticleBlock.Content written, Setter setter)
        implements Serializable {
    /** Above this, a double no longer holds every whole number. */
    private static final double MAX_WHOLE = 0x1p53;

    /** Stores values in SI units in the live rows of a block. */
    interface Setter extends Serializable {
        void put(double[] values, long firstRow, int rows, ParticleBlock block);
    }

    /**
     * The edited view. One pass checks every new value, so a bad one is found before anything is written.
     *
     * @throws BeamweightException if a value is outside its range
     */
    public static Edited apply(Formula formula, ParticleSource given, Scanners scanners) {
        formula.check(given.description());
        Target target = formula.target(given.description());
        ParticleSource source = withRoomFor(target, given);
        // A new record must not hide a name on the right side, as it would in "Jx" = Jx.
        Scanner unchanged = scanners.of(given);
        Column value = formula.bind(unchanged, () -> Survey.of(unchanged));
        Scanner scanner = source == given ? unchanged : scanners.of(source);
        BeamDescription beam = source.description();
        Assignment assignment = new Assignment(
                formula.text(),
                formula.bindTarget(beam),
                value,
                target instanceof Target.Weight
                        ? ParticleBlock.Content.WEIGHTS
                        : target instanceof Target.OfRecord
                                ? ParticleBlock.Content.RECORDS
                                : ParticleBlock.Content.COORDINATES,
                setter(target, beam));
        Change change = new Change();
        scanner.run("editing", new TrialPass(assignment), change::merge);
        if (change.oldWeight == 0) {
            // The survey says why the beam is empty.
            Survey.ofWeights(scanner);
        } else if (change.newWeight == 0) {
            throw new EmptyBeamException("'" + formula.text() + "' leaves no particle any weight");
        }
        return change.effect(target, beam)
                .of(JobOption.SET, formula.text(), new AssignedBeam(beam, source, assignment));
    }

    private static ParticleSource withRoomFor(Target target, ParticleSource source) {
        BeamDescription beam = source.description();
        if (target instanceof Target.OfRecord record && beam.indexOfRecord(record.name()) < 0) {
            return Widened.by(
                    new ParticleRecord(record.name(), ParticleRecord.Type.REAL)
                            .withUnit(new Unit(record.dimension(), 1)),
                    source);
        }
        if (!(target instanceof Target.OfVariable named)) {
            return source;
        }
        Kinematics kinematics = new Kinematics(beam);
        return switch (named.variable()) {
            case Z -> kinematics.has(Quantity.Z) ? source : Widened.by(Quantity.Z, source);
            case T, PHASE ->
                kinematics.has(Quantity.T) || kinematics.has(Quantity.PHASE) ? source : Widened.by(Quantity.T, source);
            default -> source;
        };
    }

    private static Setter setter(Target target, BeamDescription beam) {
        if (target instanceof Target.OfVariable named) {
            return new Storage(beam, named.variable())::put;
        }
        if (target instanceof Target.OfRecord named) {
            int index = beam.indexOfRecord(named.name());
            ParticleRecord.Type type = beam.records().get(index).type();
            double unitSI = beam.records().get(index).unit().orElse(Unit.ONE).scaleSI();
            return (values, firstRow, rows, block) -> {
                for (int i = 0; i < rows; i++) {
                    if (block.isLive(i)) {
                        block.records()[index][i] = bits(values[i] / unitSI, type, firstRow + i);
                    }
                }
            };
        }
        if (target instanceof Target.OfCoordinate named) {
            int index = named.index();
            double unitSI = beam.coordinates().get(index).unitSI();
            double offsetSI = beam.coordinates().get(index).offsetSI();
            return (values, firstRow, rows, block) -> {
                for (int i = 0; i < rows; i++) {
                    if (block.isLive(i)) {
                        block.coordinates()[index][i] = (finite(values[i], firstRow + i) - offsetSI) / unitSI;
                    }
                }
            };
        }
        return Assignment::putWeights;
    }

    private static void putWeights(double[] values, long firstRow, int rows, ParticleBlock block) {
        for (int i = 0; i < rows; i++) {
            if (block.isLive(i)) {
                if (finite(values[i], firstRow + i) < 0) {
                    throw outOfRange("a negative weight", firstRow + i);
                }
                block.weights()[i] = values[i];
            }
        }
    }

    private static long bits(double value, ParticleRecord.Type type, long row) {
        if (type == ParticleRecord.Type.REAL) {
            return Double.doubleToLongBits(finite(value, row));
        }
        double whole = Math.rint(finite(value, row));
        // A record's unit, such as the elementary charge, leaves a rounding error in the quotient.
        boolean isWhole = Math.abs(value - whole) <= 4 * Math.ulp(whole);
        if (!isWhole || Math.abs(whole) > MAX_WHOLE || whole < 0 && type == ParticleRecord.Type.UNSIGNED) {
            throw outOfRange(
                    value + " in a record of whole numbers from "
                            + (type == ParticleRecord.Type.UNSIGNED ? "0" : "-2^53") + " to 2^53",
                    row);
        }
        return (long) whole;
    }

    private static double finite(double value, long row) {
        if (!Double.isFinite(value)) {
            throw outOfRange("a value of " + value, row);
        }
        return value;
    }

    private static BeamweightException outOfRange(String what, long row) {
        return new BeamweightException("row " + row + " (from 0) would get " + what + ", which is outside the range");
    }

    private void put(double[] values, long firstRow, int rows, ParticleBlock block) {
        try {
            setter.put(values, firstRow, rows, block);
        } catch (BeamweightException e) {
            throw new BeamweightException("by '" + text + "', " + e.getMessage(), e).about(JobOption.SET);
        }
    }

    private record AssignedBeam(BeamDescription description, ParticleSource source, Assignment assignment)
            implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            ParticleBlock.Content wanted = block.content();
            if (assignment.written.hasCoordinates() && !wanted.hasCoordinates()
                    || assignment.written.hasRecords() && !wanted.hasRecords()) {
                source.read(firstRow, rows, block);
                return;
            }
            ParticleBlock.Content needed = assignment.value.content(wanted);
            ParticleBlock full = needed == wanted ? block : new ParticleBlock(description, rows, needed);
            source.read(firstRow, rows, full);
            assignment.put(assignment.value.values(full, rows), firstRow, rows, full);
            if (full != block) {
                Widened.copy(full, rows, block);
            }
        }
    }

    /** The moments of the old and the new values, and the live weight before and after. */
    private static final class Change implements Serializable {
        private static final long serialVersionUID = 1L;

        final Moments values = new Moments(2);
        double oldWeight;
        double newWeight;

        void merge(Change later) {
            values.merge(later.values);
            oldWeight += later.oldWeight;
            newWeight += later.newWeight;
        }

        Effect effect(Target target, BeamDescription beam) {
            if (!(target instanceof Target.Weight)) {
                return new Effect()
                        .add("mean_" + target.name(), target.dimension(), values.mean(0), values.mean(1))
                        .add("sigma_" + target.name(), target.dimension(), values.sigma(0), values.sigma(1));
            }
            double coulombs = beam.coulombsPerWeight().orElse(0);
            return coulombs > 0
                    ? new Effect().add("charge", Dimension.CHARGE, coulombs * oldWeight, coulombs * newWeight)
                    : new Effect().add("total_weight", Dimension.NONE, oldWeight, newWeight);
        }
    }

    private record TrialPass(Assignment assignment) implements Pass<Change> {
        @Override
        public ParticleBlock.Content content() {
            return assignment.value.content(assignment.written);
        }

        @Override
        public Change start(int segment) {
            return new Change();
        }

        @Override
        public void add(Change change, long firstRow, int rows, ParticleBlock block) {
            double[] weights = block.weights();
            for (int i = 0; i < rows; i++) {
                weights[i] = block.isLive(i) ? weights[i] : 0;
            }
            double[] values = assignment.value.values(block, rows);
            change.values.add(new double[][] {assignment.old.values(block, rows), values}, weights, 0, rows);
            change.oldWeight += Vectors.sum(weights, rows);
            assignment.put(values, firstRow, rows, block);
            change.newWeight += Vectors.sum(weights, rows);
        }
    }
}
