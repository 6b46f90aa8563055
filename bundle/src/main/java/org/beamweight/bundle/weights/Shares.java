package org.beamweight.bundle.weights;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.expression.Column;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Gives each source particle its h, and its expected number of copies v = N' (w/h) / sum(w/h).
 *
 * @param column the function's values for this beam, if it is an expression
 * @param source a survey, which has coordinates only if h depends on the amplitude r
 */
public record Shares(
        WeightFunction function, @Nullable Column column, Survey source, Frame frame, double copiesPerRatio)
        implements Serializable {
    /** Finds sum(w/h), which takes a pass unless the weights are to be equal. */
    public static Shares of(Scanner scanner, Survey source, WeightFunction function, int count) {
        Column column = function instanceof Expression expression && !isUniform(function)
                ? expression.formula().bind(scanner, () -> source)
                : null;
        Shares ratios = new Shares(function, column, source, new Frame(source.moments()), 1);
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
        return new Shares(function, column, source, ratios.frame, count / sum);
    }

    /** What a pass that reads the coordinates has to ask for, to call {@link #apply}. */
    public ParticleBlock.Content content() {
        return column == null ? ParticleBlock.Content.COORDINATES : column.content(ParticleBlock.Content.COORDINATES);
    }

    /** Replaces each weight in the block by v, given that lost rows have none, and returns each row's h. */
    public IntToDoubleFunction apply(long firstRow, int rows, ParticleBlock block) {
        double[] weights = block.weights();
        if (isUniform(function)) {
            Vectors.scale(weights, copiesPerRatio, rows);
            return row -> 1;
        }
        double[] h = column == null ? published(block, rows) : Arrays.copyOf(column.values(block, rows), rows);
        for (int i = 0; i < rows; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (!(h[i] > 0 && h[i] < Double.POSITIVE_INFINITY)) {
                String r = function.usesAmplitude() ? ", r = " + Formula.amplitudes(frame, block, rows)[i] : "";
                throw new BeamweightException("the weight function '" + function.name()
                        + "' must be finite and positive, but is " + h[i] + " at w = " + weights[i] + r + " (row "
                        + (firstRow + i) + ")");
            }
            weights[i] = weights[i] / h[i] * copiesPerRatio;
        }
        return row -> h[row];
    }

    private static boolean isUniform(WeightFunction function) {
        return function.name().equals(Expression.UNIFORM);
    }

    private double[] published(ParticleBlock block, int rows) {
        double[] h = function.usesAmplitude() ? Formula.amplitudes(frame, block, rows) : new double[rows];
        double mean = source.totalWeight() / source.liveCount();
        for (int i = 0; i < rows; i++) {
            double w = block.weights()[i];
            h[i] = w == 0 ? 0 : function.h(w, mean, source.maxWeight(), h[i]);
        }
        return h;
    }

    private record SumPass(Shares ratios) implements Pass<double[]> {
        @Override
        public ParticleBlock.Content content() {
            ParticleBlock.Content least =
                    ratios.function.usesAmplitude() ? ParticleBlock.Content.COORDINATES : ParticleBlock.Content.WEIGHTS;
            return ratios.column == null ? least : ratios.column.content(least);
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
