package org.beamweight.bundle.weights;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/**
 * Gives each source particle its h, and its expected number of copies v = N' (w/h) / sum(w/h).
 *
 * @param source a survey, which has coordinates only if h depends on the amplitude r
 */
public record Shares(WeightFunction function, Survey source, Frame frame, double copiesPerRatio)
        implements Serializable {
    /** Finds sum(w/h), which takes a pass unless the weights are to be equal. */
    public static Shares of(Scanner scanner, Survey source, WeightFunction function, int count) {
        Shares ratios = new Shares(function, source, new Frame(source.moments()), 1);
        double sum = 0;
        if (isUniform(function)) {
            sum = source.totalWeight();
        } else {
            for (double[] part : scanner.run("weighing", new SumPass(ratios))) {
                sum += part[0];
            }
        }
        if (!(sum > 0) || !Double.isFinite(sum) || !Double.isFinite(count / sum)) {
            throw new BeamweightException(
                    "the weight function '" + function.name() + "' spans too wide a range: the sum of w/h is " + sum);
        }
        return new Shares(function, source, ratios.frame, count / sum);
    }

    /** Replaces each weight in the block by v, given that lost rows have none, and returns each row's h. */
    public IntToDoubleFunction apply(long firstRow, int rows, ParticleBlock block) {
        double[] weights = block.weights();

        if (isUniform(function)) {
            Vectors.scale(weights, copiesPerRatio, rows);
            return row -> 1;
        }
        double[] h = function.usesAmplitude() ? amplitudes(block, rows) : new double[rows];
        double mean = source.totalWeight() / source.liveCount();
        double max = source.maxWeight();
        for (int i = 0; i < rows; i++) {
            double w = weights[i];
            if (w == 0) {
                continue;
            }
            double value = function.h(w, mean, max, h[i]);
            if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
                throw notPositive(value, w, h[i], firstRow + i);
            }
            h[i] = value;
            weights[i] = w / value * copiesPerRatio;
        }
        return row -> h[row];
    }

    private static boolean isUniform(WeightFunction function) {
        return function.name().equals(Expression.UNIFORM.name());
    }

    private double[] amplitudes(ParticleBlock block, int rows) {
        double[] r = new double[rows];
        for (double[] u : frame.into(block.coordinates(), 0, rows)) {
            for (int i = 0; i < rows; i++) {
                r[i] += u[i] * u[i];
            }
        }
        for (int i = 0; i < rows; i++) {
            r[i] = Math.sqrt(r[i]);
        }
        return r;
    }

    private BeamweightException notPositive(double h, double w, double r, long row) {
        return new BeamweightException(
                "the weight function '" + function.name() + "' must be finite and positive, but is " + h + " at w = "
                        + w + (function.usesAmplitude() ? ", r = " + r : "") + " (row " + row + ")");
    }

    private record SumPass(Shares ratios) implements Pass<double[]> {
        @Override
        public ParticleBlock.Content content() {
            return ratios.function.usesAmplitude() ? ParticleBlock.Content.COORDINATES : ParticleBlock.Content.WEIGHTS;
        }

        @Override
        public double[] start(int segment) {
            return new double[1];
        }

        @Override
        public void add(double[] sum, long firstRow, int rows, ParticleBlock block) {
            ratios.source.zeroLostWeights(rows, block);
            ratios.apply(firstRow, rows, block);
            sum[0] += Vectors.sum(block.weights(), rows);
        }
    }
}
