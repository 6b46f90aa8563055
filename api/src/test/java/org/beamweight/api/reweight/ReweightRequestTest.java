package org.beamweight.api.reweight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import org.beamweight.api.InvalidOptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReweightRequestTest {
    @ParameterizedTest
    @CsvSource({
        "100000, 100000",
        "1e5, 100000",
        "100k, 100000",
        "2M, 2000000",
        "1.5k, 1500",
        "10%, 500",
        "250%, 12500",
        "neq, 1235",
        "0.001%, 1"
    })
    void readsEveryFormOfCount(String text, int expected) {
        assertThat(Count.parse(text).resolve(5000, 1234.6)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "count, 0, at least 1",
        "count, -5, at least 1",
        "count, 1.5, whole number",
        "count, 1e13, at most",
        "count, 2m, not a count",
        "method, best, balanced or paper",
        "phi, -1, not negative",
        "phi, NaN, finite",
        "seed, x, whole number",
        "threads, 9999, from 1",
        "colour, red, unknown option"
    })
    void refusesABadOption(String option, String value, String cause) {
        assertThatThrownBy(() -> ReweightRequest.defaults().with(option, value))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void eachMethodHasItsOwnJitterUnlessOneIsSet() {
        ReweightRequest paper = ReweightRequest.defaults().withMethod(Method.PAPER);

        assertThat(ReweightRequest.defaults().jitter()).isEqualTo(Jitter.LOCAL);
        assertThat(paper.jitter()).isEqualTo(Jitter.PAPER);
        assertThat(paper.withJitter(Jitter.NONE).jitter()).isEqualTo(Jitter.NONE);
    }

    @Test
    void aMissingValueIsRefusedAndNotTakenForAnother() {
        ReweightRequest request = ReweightRequest.defaults();

        assertThatThrownBy(() -> request.withMethod(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> request.withWeights(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> request.withCount(null)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void isAValueWithFinalFields() {
        ReweightRequest request =
                ReweightRequest.defaults().with("count", "10%").withSeed(3);

        assertThat(request)
                .isEqualTo(ReweightRequest.defaults().withSeed(3).with("count", "10%"))
                .hasSameHashCodeAs(ReweightRequest.defaults().withSeed(3).with("count", "10%"))
                .isNotEqualTo(request.withSeed(4))
                .isNotEqualTo(request.with("count", "11%"));
        assertThat(ReweightRequest.class.getDeclaredFields()).allMatch(field -> Modifier.isFinal(field.getModifiers()));
    }
}
