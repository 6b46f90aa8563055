package org.beamweight.bundle.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/(1+(r/3)^6) | 0.5",
                "-w^2 + 5 | 1",
                "2^3^2 | 512",
                "w**-1 | 0.5",
                "8/2/2 - 1 - 1 | 0",
                "max(w, wmean) * min(wmax, 1e1) | 32",
                "sqrt(wmean) + ln(e) + cos(pi) | 2",
                "w^0.5 * pow(w, 1.5) | 4"
            })
    void evaluates(String text, double expected) {
        assertThat(Expression.parse(text).h(2, 4, 8, 3)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sqrt(w | expected )",
                "w w | expected an operator",
                "exit(1) | unknown function",
                "w + | expected a number",
                "max(w) | expected ,"
            })
    void refusesWithTheTextAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> Expression.parse(text))
                .hasMessageContaining(text)
                .hasMessageContaining(cause);
    }

    @Test
    void limitsLengthAndNesting() {
        assertThatThrownBy(() -> Expression.parse("w+".repeat(600) + "w")).hasMessageContaining("the limit is 1000");
        assertThatThrownBy(() -> Expression.parse("(".repeat(100) + "w" + ")".repeat(100)))
                .hasMessageContaining("limit of 64");
    }
}
