package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pichoff and Marini's experiments, on their beam of a million particles. */
class PaperMethodTest {
    private static final ArraySource BEAM = Beams.paper(1_000_000);

    @Test
    void theEquivalentCountIsTheAnalyticOne() {
        double ratio = new PhysicsService().moments(BEAM, Progress.NONE).equivalentCount() / 1e6;

        assertThat(ratio).isCloseTo(Math.pow(Math.sqrt(Math.PI) / 4, 6), withinPercentage(5));
    }

    /** The last column is the rms entry of the paper's difference matrix, itself a single random draw. */
    @ParameterizedTest
    @CsvSource({"uniform, 100000, 0.0018", "uniform, 10000, 0.0079", "sqrt, 100000, 0.0014", "sqrt, 10000, 0.011"})
    void reproducesThePapersSigmaDifferences(String weights, int count, double published) {
        ReweightResult result = Beams.reweight(BEAM, count, "method", "paper", "weights", weights);

        double squares = 0;
        for (int a = 0; a < 6; a++) {
            for (int b = 0; b < 6; b++) {
                double change = Beams.covariance(result.particles(), a, b)
                        - result.before().covariance(a, b);
                squares += Math.pow(
                                change
                                        / (result.before().sigma(a)
                                                * result.before().sigma(b)),
                                2)
                        / 36;
            }
        }
        assertThat(Math.sqrt(squares)).isBetween(published / 2, published * 2);
        assertThat((double) result.after().liveCount()).isCloseTo(count, within(5 * Math.sqrt(count)));
        assertThat(Beams.weight(result.particles())).isCloseTo(Beams.weight(BEAM), withinPercentage(1e-10));
    }

    @Test
    void jitterIsPhiOverTheRootOfTwiceTheEquivalentCount() {
        ReweightResult result = Beams.reweight(BEAM, 20_000, "method", "paper", "weights", "sqrt", "phi", "0.5");
        double[] x = result.particles().coordinate(0);

        double squares = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.pow(x[i] - BEAM.coordinate(0)[(int) result.parent(i)], 2))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(squares) / result.before().sigma(0))
                .isCloseTo(0.5 / Math.sqrt(2 * result.after().equivalentCount()), withinPercentage(3));
    }

    /** Over 300 seeds each mean count is within 4.5 standard errors of v, which chance exceeds once in 2000 runs. */
    @ParameterizedTest
    @ValueSource(strings = {"paper", "balanced"})
    void copyCountsAreUnbiased(String method) {
        ArraySource beam = Beams.chirped(60, 1, 1);
        int seeds = 300;
        double[] mean = new double[60];
        for (int seed = 0; seed < seeds; seed++) {
            ReweightResult result = Beams.reweight(
                    beam, 50, "method", method, "jitter", "none", "exactMoments", "false", "seed", "" + seed);
            for (int i = 0; i < result.after().liveCount(); i++) {
                mean[(int) result.parent(i)] += 1.0 / seeds;
            }
        }
        for (int i = 0; i < mean.length; i++) {
            double v = 50 * beam.weights()[i] / Beams.weight(beam);
            assertThat(mean[i]).isCloseTo(v, within(4.5 * Math.sqrt(v % 1 * (1 - v % 1) / seeds) + 1.0 / seeds));
        }
    }
}
