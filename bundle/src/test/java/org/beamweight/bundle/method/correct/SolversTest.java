package org.beamweight.bundle.method.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.scan.ThreadScanner;
import org.beamweight.bundle.scan.Workers;
import org.junit.jupiter.api.Test;

/** Each solver of the final correction, against a case that can be solved by hand. */
class SolversTest {
    private static final Workers WORKERS = new Workers(1, Progress.NONE);
    private static final PhaseSpace LINE = new PhaseSpace(
            BeamDescription.named("line").coordinates(Quantity.OTHER).build());

    /** A mean of 0 and a sigma of 1. */
    private static final Moments UNIT = Moments.of(new double[][] {{-1, 1}}, new double[] {1, 1});

    /** A mean of 0.1 and a sigma of 0.8. */
    private final double[][] x = {{-1.1, -0.3, 0.1, 0.5, 1.3}};

    private final double[] weights = {0.4, 0.4, 0.4, 0.4, 0.4};
    private final double[] stretched = {-1.5, -0.5, 0, 0.5, 1.5};

    @Test
    void theAffineMapIsTriangular() {
        double[][] square = {{-1, -1, 1, 1}, {-1, 1, -1, 1}};
        double[] ones = {1, 1, 1, 1};
        // The target is the square under x' = 2 x + 5 and y' = x + 3 y, with its rows in another order.
        Moments target = Moments.of(new double[][] {{7, 3, 7, 3}, {4, 2, -2, -4}}, ones);

        AffineMatch.apply(square, ones, target, new int[] {0, 1}, WORKERS);

        assertThat(square[0]).containsExactly(new double[] {3, 3, 7, 7}, within(1e-12));
        assertThat(square[1]).containsExactly(new double[] {-4, 2, -2, 4}, within(1e-12));
    }

    @Test
    void aNewtonStepSolvesTheLinearSystem() {
        List<Averages.Product> products = averages().products();

        double[] next =
                new Response(products, new double[][] {{2, 1}, {1, 3}}).solve(new double[] {1, 1}, new double[] {4, 7});

        assertThat(next).containsExactly(new double[] {2, 3}, within(1e-12));
    }

    /** With the particles' sigma of 0.8, the move is 0.8^2 (a + 2 b x). It has to be x / 4 - 1 / 8. */
    @Test
    void theMultipliersAreThoseOfAShiftAndAStretch() {
        Particles beam = new Particles(x, weights);
        Bounds bounds = bounds(100);
        Motions motions =
                new Motions(LINE, averages(), bounds.walls(), beam, Group.free(Indices.all(5)), false, WORKERS);
        double[] shares = {0.2, 0.2, 0.2, 0.2, 0.2};
        List<Patch> patches = List.of(new Patch(averages(), motions, bounds, beam));

        Multipliers.Found found = new Multipliers(
                        averages(), patches, List.of(shares), new double[] {0.1, -0.35}, WORKERS)
                .solve(Averages.Priority.MOMENTS);

        assertThat(found.met()).isTrue();
        assertThat(found.values()).containsExactly(new double[] {-0.125 / 0.64, 0.125 / 0.64}, within(1e-6));
    }

    @Test
    void theSmallestMoveOnALineIsAShiftAndAStretch() {
        assertThat(smallestMove(Group.free(Indices.all(5)), bounds(100))).isTrue();

        assertThat(x[0]).containsExactly(stretched, within(1e-6));
    }

    @Test
    void theOthersMakeUpForAParticleThatTheBoundsHold() {
        assertThat(smallestMove(Group.free(Indices.all(5)), bounds(1.4))).isTrue();

        assertThat(Arrays.stream(x[0])).allMatch(value -> Math.abs(value) < 1.42);
        assertThat(Arrays.stream(x[0]).map(value -> value * value).sum()).isCloseTo(5, within(1e-9));
    }

    @Test
    void aMoveThatAGroupCannotBearIsNotMade() {
        double[] before = x[0].clone();

        assertThat(smallestMove(new Group(Indices.all(5), new int[0], new Target(averages(), UNIT), 0.01), bounds(100)))
                .isFalse();

        assertThat(x[0]).containsExactly(before);
    }

    private boolean smallestMove(Group group, Bounds bounds) {
        Goal goal = new Target(averages(), UNIT).goal();
        return new SmallestMove(
                        LINE, new Particles(x, weights), List.of(group), goal, bounds, false, new Seed(0), WORKERS)
                .apply(new Moves(UNIT, new int[] {0}));
    }

    private static Averages averages() {
        return new Averages(LINE, UNIT, new Census(LINE, List.of(), 0, false));
    }

    private static Bounds bounds(double reach) {
        double[][] ends = {{-reach, reach}};
        BeamDescription line =
                BeamDescription.named("line").coordinates(Quantity.OTHER).build();
        Survey source = Survey.of(new ThreadScanner(new ArraySource(line, ends, new double[] {1, 1}), WORKERS));
        return new Bounds(LINE, source, 1_000_000, ends, List.of());
    }
}
