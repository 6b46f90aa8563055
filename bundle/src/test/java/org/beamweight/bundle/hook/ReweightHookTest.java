package org.beamweight.bundle.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.bundle.PhysicsService;
import org.beamweight.bundle.ReweightingService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        "equalWeights, true, true"
    })
    void firesOnItsTrigger(String key, String value, boolean fires) {
        assertThat(hook(Map.of(key, value))
                        .between(new StageBoundary(4, "linac", "next", true), beam, Progress.NONE)
                        .isPresent())
                .isEqualTo(fires);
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
    void refusesSettingsThatAreUnknownOrNeverFire() {
        assertThatThrownBy(hook(Map.of("every", 1, "cuont", 5))::check).hasMessageContaining("unknown setting 'cuont'");
        assertThatThrownBy(hook(Map.of("count", 5))::check).hasMessageContaining("never fire");
    }

    private static ReweightHook hook(Map<String, Object> settings) {
        return new ReweightHook(new ReweightingService(), new PhysicsService(), settings);
    }
}
