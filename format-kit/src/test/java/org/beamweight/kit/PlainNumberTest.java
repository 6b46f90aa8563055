package org.beamweight.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's parser is the judge: a scan gives its very bits, or declines. */
class PlainNumberTest {
    private static final int TRIALS = Integer.getInteger("numbers", 50_000);

    private final PlainNumber number = new PlainNumber();

    @Test
    void takesNearlyEveryPrintedDouble() {
        assertThat(shareTaken(random -> printed(new BigDecimal(value(random)), 1 + random.nextInt(19))))
                .isGreaterThan(0.99);
    }

    @Test
    void roundsRightBesideTheMiddleBetweenTwoDoubles() {
        assertThat(shareTaken(random -> {
                    double value = value(random);
                    BigDecimal middle = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
                    return printed(middle, 17 + random.nextInt(3));
                }))
                .isBetween(0.5, 0.99);
    }

    @Test
    void takesNoScrambleOfSymbolsThatIsNoNumber() {
        assertThat(shareTaken(random -> random.ints(1 + random.nextInt(24), 0, 20)
                        .mapToObj(i -> "000012345678999.+-eD".substring(i, i + 1))
                        .reduce("", String::concat)))
                .isBetween(0.1, 0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0.0",
                "+1.",
                ".5",
                "1e22",
                "9999999999999999999",
                "0.99999999999999999",
                "1.5D-03",
                "1e-70",
                "1E+070",
                "0.00012345678901234567",
                "9223372036854775807"
            })
    void takes(String text) {
        assertThat(isTaken(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "1e",
                "1d+",
                "e5",
                "1e71",
                "1e4294967296",
                "18446744073709551617",
                "9007199254740993"
            })
    void declines(String text) {
        assertThat(isTaken(text)).isFalse();
    }

    private double shareTaken(Function<Random, String> texts) {
        Random random = new Random(1);
        int taken = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            taken += isTaken(texts.apply(random)) ? 1 : 0;
        }
        return (double) taken / TRIALS;
    }

    private boolean isTaken(String text) {
        byte[] line = (text + "\n").getBytes(StandardCharsets.UTF_8);
        if (number.scan(line, 0) != text.length() || number.bits == Numbers.NONE) {
            return false;
        }
        assertThat(number.bits)
                .as(text)
                .isEqualTo(Double.doubleToRawLongBits(Double.parseDouble(text.replace('D', 'e'))));
        return true;
    }

    private static double value(Random random) {
        return random.nextGaussian() * Math.pow(10, random.nextInt(-45, 65));
    }

    private static String printed(BigDecimal value, int digits) {
        return value.round(new MathContext(digits)).toString();
    }
}
