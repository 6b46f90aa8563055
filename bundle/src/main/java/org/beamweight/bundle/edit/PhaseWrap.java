package org.beamweight.bundle.edit;

import java.io.Serializable;
import java.util.Arrays;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/**
 * Moves each particle by whole RF periods, to within half a period of the bunch's centre. The centre is the circular
 * mean of the phases, in the period that holds the most charge, so the bunch itself stays where it is.
 */
public final class PhaseWrap {
    private static final double PERIOD = 2 * Math.PI;

    /** Periods further than this from the mean phase are counted as the last, which bounds the memory. */
    private static final int MAX_PERIODS = 1024;

    private PhaseWrap() {}

    /** The wrapped view. It takes three passes. */
    public static Edited apply(ParticleSource source, Scanners scanners) {
        BeamDescription beam = source.description();
        Kinematics kinematics = new Kinematics(beam);
        if (!kinematics.has(Quantity.PHASE) && !kinematics.has(Quantity.T)) {
            throw refusal("the beam is at one time, so it has no phases to wrap; take it to a plane first");
        }
        kinematics.missing(Variable.PHASE).ifPresent(fact -> {
            throw refusal("to wrap the phases needs what the source does not state: " + fact);
        });
        Scanner scanner = scanners.of(source);
        Circle circle = new Circle();
        Survey.checking(scanner, "measuring", new CirclePass(kinematics), circle::merge);
        double angle = Math.atan2(circle.sines, circle.cosines);
        double nearMean = angle + PERIOD * Math.rint((circle.phases.mean(0) - angle) / PERIOD);
        double[] weights = new double[2 * MAX_PERIODS + 1];
        scanner.run(
                "measuring",
                new PeriodPass(kinematics, nearMean),
                part -> Arrays.setAll(weights, k -> weights[k] + part[k]));
        int fullest = MAX_PERIODS;
        for (int k = 1; k < weights.length - 1; k++) {
            fullest = weights[k] > weights[fullest] ? k : fullest;
        }
        ParticleSource wrapped = about(nearMean + PERIOD * (fullest - MAX_PERIODS), source, kinematics);
        Gauge after = Gauge.of(scanners.of(wrapped), Variable.PHASE);
        return new Effect()
                .add("mean_phase", Dimension.NONE, circle.phases.mean(0), after.mean(Variable.PHASE))
                .add("sigma_phase", Dimension.NONE, circle.phases.sigma(0), after.sigma(Variable.PHASE))
                .add(
                        "moved_share",
                        Dimension.NONE,
                        Double.NaN,
                        1 - weights[fullest] / Arrays.stream(weights).sum())
                .of(JobOption.WRAP_PHASE, "", wrapped);
    }

    private static ParticleSource about(double centre, ParticleSource source, Kinematics kinematics) {
        BeamDescription beam = source.description();
        double[] storedPeriods = beam.coordinates().stream()
                .mapToDouble(coordinate -> switch (coordinate.quantity()) {
                    case PHASE -> PERIOD / coordinate.unitSI();
                    case T -> 1 / beam.frequencyHz().orElse(Double.POSITIVE_INFINITY) / coordinate.unitSI();
                    default -> 0;
                })
                .toArray();
        return new Rewritten(beam, source, (firstRow, rows, block) -> {
            double[] phases = kinematics.of(block.coordinates(), rows).get(Variable.PHASE);
            for (int c = 0; c < storedPeriods.length; c++) {
                for (int i = 0; storedPeriods[c] != 0 && i < rows; i++) {
                    if (block.isLive(i)) {
                        block.coordinates()[c][i] -= Math.rint((phases[i] - centre) / PERIOD) * storedPeriods[c];
                    }
                }
            }
        });
    }

    private static BeamweightException refusal(String message) {
        return new BeamweightException(message).about(JobOption.WRAP_PHASE);
    }

    /** The moments of the phases, and the weighted sums of their cosines and sines. */
    private static final class Circle implements Serializable {
        private static final long serialVersionUID = 1L;

        final Moments phases = new Moments(1);
        double cosines;
        double sines;

        void merge(Circle later) {
            phases.merge(later.phases);
            cosines += later.cosines;
            sines += later.sines;
        }
    }

    private record CirclePass(Kinematics kinematics) implements Pass<Circle> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Circle start(int segment) {
            return new Circle();
        }

        @Override
        public void add(Circle circle, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            double[] phases = kinematics.of(block.coordinates(), live).get(Variable.PHASE);
            circle.phases.add(new double[][] {phases}, block.weights(), 0, live);
            for (int i = 0; i < live; i++) {
                circle.cosines += block.weights()[i] * Math.cos(phases[i]);
                circle.sines += block.weights()[i] * Math.sin(phases[i]);
            }
        }
    }

    /** The weight in each period about {@code centre}. */
    private record PeriodPass(Kinematics kinematics, double centre) implements Pass<double[]> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public double[] start(int segment) {
            return new double[2 * MAX_PERIODS + 1];
        }

        @Override
        public void add(double[] weights, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            double[] phases = kinematics.of(block.coordinates(), live).get(Variable.PHASE);
            for (int i = 0; i < live; i++) {
                double period = Math.rint((phases[i] - centre) / PERIOD);
                weights[MAX_PERIODS + (int) Math.max(-MAX_PERIODS, Math.min(MAX_PERIODS, period))] +=
                        block.weights()[i];
            }
        }
    }
}
