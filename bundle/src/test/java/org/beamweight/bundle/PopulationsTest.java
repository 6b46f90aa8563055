package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Predicate;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bunch, or the core within a spray, keeps its own moments on its own scale. */
class PopulationsTest {
    @ParameterizedTest
    @CsvSource({"uniform, 2000", "keep, 2000", "sqrt, 2000", "uniform, 2100000"})
    void aNarrowWitnessDoesNotPayForItsDriver(String weights, int count) {
        ArraySource source = Electrons.of(
                12_000,
                0.5,
                (g, random) -> random.nextInt(10) == 0
                        ? new double[] {
                            1e-6 * g[0], 1e-6 * g[1], 2e-6 * g[2] - 2e-4, 0.5 * g[3], 0.5 * g[4], 6000 + 6 * g[5]
                        }
                        : new double[] {1e-5 * g[0], 1e-5 * g[1], 2e-5 * g[2], 3 * g[3], 3 * g[4], 2000 + 100 * g[5]});

        ReweightResult result = Beams.reweight(source, count, "weights", weights);

        assertThat(result.bunches()).isEqualTo(2);
        assertThat(change(source, result.particles(), u -> u[2] < -1.5e-4)).isLessThan(0.011);
        assertThat(change(source, result.particles(), u -> u[2] > -1.5e-4)).isLessThan(0.011);
        if (weights.equals("uniform") && count == 2000) {
            assertThat(result.momentError()).isBetween(1e-6, 0.01);
            assertThat(result.warnings())
                    .anyMatch(warning -> warning.startsWith("each of the 2 bunches keeps its own"));
        } else {
            assertThat(change(source, result.particles(), u -> true)).isLessThan(1e-9);
            assertThat(result.warnings()).noneMatch(warning -> warning.contains("off by"));
        }
    }

    @Test
    void noneOfThreeBunchesMoves() {
        ArraySource source = Electrons.of(4000, 0.3, (g, random) -> {
            int bunch = random.nextInt(3);
            double size = Math.pow(0.1, bunch);
            return new double[] {
                size * g[0] + bunch * bunch,
                size * g[1],
                size * g[2] + 50 * bunch,
                size * g[3],
                size * g[4],
                size * g[5] + 300 + 200 * bunch
            };
        });

        ArraySource thin = Beams.reweight(source, 2000).particles();

        for (int bunch = 0; bunch < 3; bunch++) {
            double centre = 50 * bunch;
            assertThat(change(source, thin, u -> Math.abs(u[2] - centre) < 25)).isLessThan(0.011);
        }
    }

    /** As behind an RFQ: 3% are left behind, most at a low energy and some at every other, and make the rms energy spread. */
    @ParameterizedTest
    @ValueSource(ints = {3000, 3001, 3002, 100_000})
    void aCoreDoesNotPayForItsSpray(int count) {
        ArraySource source = Electrons.of(
                30_000,
                0,
                (g, random) -> random.nextInt(33) > 0
                        ? new double[] {g[0], g[1], g[2], 0.01 * g[3], 0.01 * g[4], 100 + 0.2 * g[5]}
                        : new double[] {
                            2 * g[0],
                            2 * g[1],
                            8 * g[2],
                            0.02 * g[3],
                            0.02 * g[4],
                            10 + (random.nextInt(10) == 0 ? 87 * random.nextDouble() : 3 * random.nextExponential())
                        });

        ReweightResult result = Beams.reweight(source, count);

        assertThat(result.bunches()).isEqualTo(1);
        // A variance that is off by 2% is a size that is off by 1%.
        assertThat(change(source, result.particles(), u -> u[5] > 98.5)).isLessThan(0.02);
        assertThat(change(source, result.particles(), u -> true)).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"2, 60000", "2, 9000", "0, 60000", "5, 60000"})
    void threeStraysSetNoScale(int coordinate, int count) {
        ArraySource source = Electrons.linac(12_000);
        for (int stray = 1; stray <= 3; stray++) {
            source.coordinate(coordinate)[1000 * stray] += stray * (coordinate == 5 ? 3000 : 0.1);
        }
        Predicate<double[]> core = u -> u[0] < 0.01 && u[2] < 0.01 && u[5] < 1000;

        ReweightResult result = Beams.reweight(source, count);

        assertThat(change(source, result.particles(), core)).isLessThan(0.023);
        assertThat(KeptFiguresTest.sliceSpread(part(result.particles(), core)))
                .isCloseTo(KeptFiguresTest.sliceSpread(part(source, core)), withinPercentage(3));
        assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("lies far from the core")))
                .isEqualTo(result.momentError() > 1e-9);
    }

    @Test
    void aStrayThatIsNeverDrawnDoesNotStretchTheCore() {
        ArraySource source = Electrons.linac(100_000);
        source.coordinate(0)[77] = 0.02;

        ReweightResult result = Beams.reweight(source, 300);

        assertThat(change(source, result.particles(), u -> u[0] < 0.01 && Math.abs(u[2]) < 3.5e-4))
                .isLessThan(0.06);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("lies far from the core"));
    }

    @Test
    void aSplitGaussianIsStillOneBunch() {
        ArraySource split = Beams.reweight(Electrons.shell(1000, 0.01), 50_000).particles();

        assertThat(Beams.reweight(split, 20_000).bunches()).isEqualTo(1);
    }

    private static ArraySource part(ArraySource beam, Predicate<double[]> test) {
        return Beams.where(beam, i -> test.test(Electrons.row(beam, i)));
    }

    /** The largest change of a part's mean or second moment, in its own sizes. */
    private static double change(ArraySource source, ArraySource beam, Predicate<double[]> test) {
        ArraySource before = part(source, test);
        ArraySource after = part(beam, test);
        double worst = 0;
        for (int a = 0; a < 6; a++) {
            double size = Figures.sigma(before.coordinate(a), before.weights());
            worst = Math.max(
                    worst,
                    Math.abs(Figures.mean(after.coordinate(a), after.weights())
                                    - Figures.mean(before.coordinate(a), before.weights()))
                            / size);
            for (int b = 0; b <= a; b++) {
                double change = Figures.covariance(after.coordinate(a), after.coordinate(b), after.weights())
                        - Figures.covariance(before.coordinate(a), before.coordinate(b), before.weights());
                worst = Math.max(
                        worst, Math.abs(change) / size / Figures.sigma(before.coordinate(b), before.weights()));
            }
        }
        return worst;
    }
}
