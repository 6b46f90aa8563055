package org.beamweight.bundle.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SplinesTest {
    private static final DoubleUnaryOperator CUBIC = z -> 2 - z + 0.5 * z * z - 0.3 * z * z * z;

    private final double[] z = new Random(1).doubles(2000, -2, 3).sorted().toArray();

    @Test
    void aCubicComesBackAtPointsInAnyOrder() {
        double[] points = new Random(2).doubles(500, -1.9, 2.9).toArray();

        double[][] fitted = Splines.fit(z, new double[][] {map(z, CUBIC), z}, 7).at(points);

        assertThat(fitted[0]).containsExactly(lessFirst(points, CUBIC), within(1e-7));
        assertThat(fitted[1]).containsExactly(lessFirst(points, at -> at), within(1e-7));
    }

    @Test
    void thePiecesFollowACurveThatNoOneCubicDoes() {
        DoubleUnaryOperator wave = at -> Math.sin(4 * at);

        double[][] fitted = Splines.fit(z, new double[][] {map(z, wave)}, 40).at(z);

        assertThat(fitted[0]).containsExactly(lessFirst(z, wave), within(1e-3));
    }

    @Test
    void aFitIsFlatBeyondItsEnds() {
        double[][] fitted = Splines.fit(z, new double[][] {map(z, CUBIC)}, 7).at(new double[] {-50, -9, 9, 50});

        double last = z[z.length - 1];
        assertThat(fitted[0]).containsExactly(lessFirst(new double[] {z[0], z[0], last, last}, CUBIC), within(1e-7));
    }

    @Test
    void fewerValuesThanPiecesAreStillFitted() {
        double[] steps = map(z, Math::rint);

        double[][] fitted =
                Splines.fit(steps, new double[][] {map(steps, CUBIC)}, 20).at(steps);

        assertThat(fitted[0]).containsExactly(lessFirst(steps, CUBIC, steps[0]), within(1e-6));
    }

    @Test
    void straightLinesJoinTheirPoints() {
        Piecewise lines = Piecewise.linear(new double[] {0, 1, 3}, new double[][] {{10, 20, 0}});

        assertThat(lines.at(new double[] {-1, 0, 0.5, 1, 2, 0.25, 3, 4})[0])
                .containsExactly(10, 10, 15, 20, 10, 12.5, 0, 0);
    }

    @Test
    void onePointGivesAConstant() {
        Piecewise constant = Piecewise.linear(new double[] {1}, new double[][] {{7}});

        assertThat(constant.at(new double[] {0, 1, 2})[0]).containsExactly(7, 7, 7);
    }

    private double[] lessFirst(double[] points, DoubleUnaryOperator function) {
        return lessFirst(points, function, z[0]);
    }

    private static double[] lessFirst(double[] points, DoubleUnaryOperator function, double first) {
        return map(points, at -> function.applyAsDouble(at) - function.applyAsDouble(first));
    }

    private static double[] map(double[] points, DoubleUnaryOperator function) {
        return Arrays.stream(points).map(function).toArray();
    }
}
