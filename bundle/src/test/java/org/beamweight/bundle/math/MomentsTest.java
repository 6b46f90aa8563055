package org.beamweight.bundle.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moments beside sums in exact decimal arithmetic. */
class MomentsTest {
    private static final int ROWS = 2 * Batch.ROWS + 77;

    private final double[][] x = new double[3][ROWS];
    private final double[] w = new double[ROWS];

    /** Two correlated coordinates, and one whose mean is a billion times its spread. */
    MomentsTest() {
        Random random = new Random(1);
        for (int i = 0; i < ROWS; i++) {
            x[0][i] = 1e-6 * random.nextGaussian();
            x[1][i] = 1e9 * x[0][i] + 50 * random.nextGaussian();
            x[2][i] = 1e3 + 1e-6 * random.nextGaussian();
            w[i] = Math.exp(2 * random.nextGaussian());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, Batch.ROWS - 1, Batch.ROWS, Batch.ROWS + 1, ROWS})
    void wholeAndPartBatchesAreExact(int rows) {
        Arrays.fill(w, rows, ROWS, 0);
        Moments moments = new Moments(x.length);

        moments.add(x, w, 0, rows);

        assertExact(moments);
    }

    @Test
    void mergedPartsGiveTheWhole() {
        Moments first = new Moments(x.length);
        Moments second = new Moments(x.length);
        first.add(x, w, 0, 5);
        second.add(x, w, 5, 9);
        second.add(x, w, 9, ROWS);

        first.merge(second);

        assertExact(first);
    }

    @Test
    void rowsOfNoWeightMayHoldAnything() {
        for (int i = 0; i < ROWS; i++) {
            if (i % 3 == 0 || i / Batch.ROWS == 1) {
                w[i] = 0;
                x[i % x.length][i] = i % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
            }
        }

        assertExact(Moments.of(x, w));
    }

    @Test
    void aWeightedNanIsNotHidden() {
        x[1][Batch.ROWS + 5] = Double.NaN;

        assertThat(Moments.of(x, w).isFinite()).isFalse();
    }

    @Test
    void aFaintFirstRowFarOutCostsOnlyItsOwnRounding() {
        x[0][0] = 1;
        w[0] = 1e-15;

        Moments moments = Moments.of(x, w);

        // Values are measured from that row, so they round as it does. Plain sums of squares would be off by 1e-4.
        double sigma = Math.sqrt(covariance(0, 0));
        assertThat(moments.mean(0)).isCloseTo(average(0).doubleValue(), within(4 * Math.ulp(x[0][0])));
        assertThat(moments.sigma(0)).isCloseTo(sigma, within(1e-9 * sigma));
    }

    @Test
    void aConstantHasNoVarianceAtAll() {
        Arrays.fill(x[1], 0.1);

        Moments moments = Moments.of(x, w);

        assertThat(moments.mean(1)).isEqualTo(0.1);
        assertThat(moments.sigma(1)).isZero();
        assertThat(moments.covariance(0, 1)).isZero();
    }

    private void assertExact(Moments moments) {
        for (int a = 0; a < x.length; a++) {
            double sigma = Math.sqrt(covariance(a, a));
            double mean = average(a).doubleValue();
            assertThat(moments.mean(a)).isCloseTo(mean, within(1e-13 * sigma + Math.ulp(mean)));
            for (int b = 0; b <= a; b++) {
                assertThat(moments.covariance(a, b))
                        .isCloseTo(covariance(a, b), within(1e-12 * sigma * Math.sqrt(covariance(b, b))));
            }
        }
    }

    private double covariance(int a, int b) {
        return average(a, b).subtract(average(a).multiply(average(b))).doubleValue();
    }

    /** The weighted mean of a product of coordinates, to 80 digits. */
    private BigDecimal average(int... coordinates) {
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal weight = BigDecimal.ZERO;
        for (int i = 0; i < ROWS; i++) {
            if (w[i] > 0) {
                BigDecimal term = new BigDecimal(w[i]);
                weight = weight.add(term);
                for (int c : coordinates) {
                    term = term.multiply(new BigDecimal(x[c][i]));
                }
                sum = sum.add(term);
            }
        }
        return sum.divide(weight, new MathContext(80));
    }
}
