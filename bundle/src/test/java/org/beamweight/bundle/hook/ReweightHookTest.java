package org.beamweight.bundle.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stage.HookOutcome;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.bundle.PhysicsService;
import org.beamweight.bundle.ReweightingService;
import org.beamweight.bundle.job.ClassPathJobs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReweightHookTest {
    /** Its equivalent count is 0.8 of its count. */
    private final ArraySource beam = new ArraySource(
            BeamDescription.named("beam").coordinates(Quantity.X).build(),
            new double[][] {new Random(0).doubles(1000).toArray()},
            IntStream.range(0, 1000).mapToDouble(i -> 1 + i % 2 * 2).toArray());

    @ParameterizedTest
    @CsvSource({
        "after, linac, true",
        "after, ring, false",
        "every, 2, true",
        "every, 3, false",
        "countAbove, 999, true",
        "countAbove, 1k, false",
        "equivalentBelow, 0.81, true",
        "equivalentBelow, 0.79, false",
        "equivalentBelow, .9, true",
        "EQUALWEIGHTS, True, true",
        "equalWeights, true, true"
    })
    void firesOnItsTrigger(String key, String value, boolean fires) {
        assertThat(hook(Map.of(key, value))
                        .between(new StageBoundary(4, "linac", "next", true), beam, Progress.NONE)
                        .isPresent())
                .isEqualTo(fires);
    }

    static Stream<Arguments> lists() {
        return Stream.<Object>of(
                        new String[] {"gun", "linac"},
                        List.of("gun", "linac"),
                        "gun,linac",
                        " gun , linac ",
                        "[gun, linac]",
                        "[ \"gun\", \"linac\", ]",
                        "'gun', 'linac'")
                .map(list -> Arguments.of(list));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void takesAListInEveryFormThatAConfigurationHas(Object list) {
        HookSettings settings = HookSettings.of(Map.of("after", list, "service.pid", "org.beamweight.hook~a"));

        assertThat(Trigger.of(settings.values()).after()).containsExactly("gun", "linac");
    }

    @Test
    void takesTypedValuesAndKeepsTheCommasOfAnExpression() {
        HookSettings settings = HookSettings.of(Map.of(
                "every",
                2.0,
                "count",
                1e7,
                "seed",
                new long[] {Long.MAX_VALUE},
                "keepLost",
                true,
                "phi",
                0.5f,
                "weights",
                "\"max(w, 2)\"",
                "where",
                "max(x, y) > 0"));

        assertThat(Trigger.of(settings.values()).every()).isEqualTo(2);
        assertThat(settings.request())
                .isEqualTo(ReweightRequest.defaults()
                        .withCount(10_000_000)
                        .withSeed(Long.MAX_VALUE)
                        .withKeepLost(true)
                        .withPhi(0.5)
                        .withWeights("max(w, 2)"));
        assertThat(settings.edits(Map.of()).texts("where")).containsExactly("max(x, y) > 0");
        assertThatThrownBy(() -> HookSettings.of(Map.of("count", List.of(1, 2))))
                .hasMessageContaining("one value");
    }

    @ParameterizedTest
    @CsvSource({"equalWeights, true", "equivalentBelow, 1"})
    void theLastBitOfAWeightFiresNothing(String key, String value) {
        ArraySource nearlyEqual = new ArraySource(
                beam.description(),
                new double[][] {beam.coordinate(0)},
                IntStream.range(0, 1000)
                        .mapToDouble(i -> i % 2 == 0 ? 0.1 : Math.nextUp(0.1))
                        .toArray());

        assertThat(hook(Map.of(key, value)).between(new StageBoundary(1, "a", "b", true), nearlyEqual, Progress.NONE))
                .isEmpty();
    }

    @Test
    void cutsBeforeItReweightsAndSaysSo() {
        long removed = DoubleStream.of(beam.coordinate(0)).filter(x -> x <= 0.5).count();

        HookOutcome outcome = hook(Map.of("every", 1, "where", "x > 0.5m", "count", 100))
                .between(new StageBoundary(1, "a", "b", false), beam, Progress.NONE)
                .orElseThrow();

        assertThat(DoubleStream.of(ArraySource.copyOf(outcome.beam()).coordinate(0)))
                .hasSize(100)
                .allMatch(x -> x > 0.5);
        assertThat(outcome.action()).startsWith("removed " + removed + " particles by 'x > 0.5m', reweighted");
    }

    @Test
    void warnsOfANameThatNoBoundaryFollows() {
        assertThat(hook(Map.of("after", "gun, linca, dump")).warnings(List.of("gun", "linac", "dump")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("'linca', which is no stage"),
                        second -> assertThat(second).contains("'dump', which is the last stage"));
    }

    @Test
    void eachFiringHasItsOwnRepeatableSeed() {
        ReweightHook hook = hook(Map.of("every", 1, "count", "100"));
        IntFunction<double[]> after =
                stage -> ArraySource.copyOf(hook.between(new StageBoundary(stage, "a", "b", false), beam, Progress.NONE)
                                .orElseThrow()
                                .beam())
                        .coordinate(0);

        assertThat(after.apply(1)).isEqualTo(after.apply(1)).isNotEqualTo(after.apply(2));
    }

    @Test
    void loadsQuietlyAndSaysBelowWhichLength() {
        ArraySource bunch = new ArraySource(
                BeamDescription.named("beam").coordinates(Quantity.Z).build(),
                new double[][] {beam.coordinate(0)},
                beam.weights());

        HookOutcome outcome = hook(Map.of("every", 1, "count", 5000, "smooth", "250mm"))
                .between(new StageBoundary(1, "a", "b", false), bunch, Progress.NONE)
                .orElseThrow();

        assertThat(outcome.action()).startsWith("smoothed below 250mm, ");
        double[] z = ArraySource.copyOf(outcome.beam()).coordinate(0).clone();
        Arrays.sort(z);
        // Random places would have gaps from nothing to eight times the mean.
        assertThat(IntStream.range(1, z.length).mapToDouble(i -> 5000 * (z[i] - z[i - 1])))
                .allMatch(gap -> gap > 0.7 && gap < 1.4);
    }

    @Test
    void refusesSettingsThatAreUnknownOrNeverFire() {
        assertThatThrownBy(hook(Map.of("every", 1, "cuont", 5))::check).hasMessageContaining("unknown setting 'cuont'");
        assertThatThrownBy(hook(Map.of("count", 5))::check).hasMessageContaining("never fire");
    }

    private static ReweightHook hook(Map<String, Object> settings) {
        return new ReweightHook(new ClassPathJobs(), new ReweightingService(), new PhysicsService(), settings);
    }
}
