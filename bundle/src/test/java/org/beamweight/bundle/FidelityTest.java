package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the balanced method keeps beyond the moments. */
class FidelityTest {
    @Test
    void thinningKeepsSlicesAndAddsNoCurrentNoise() {
        ArraySource source = Beams.chirped(400_000, 1, 0.8);
        ArraySource thin = Beams.reweight(source, 10_000).particles();

        for (double low = -1.5; low < 1.5; low += 0.5) {
            assertThat(Beams.emittance(slice(thin, low, low + 0.5)))
                    .isCloseTo(Beams.emittance(slice(source, low, low + 0.5)), withinPercentage(2));
            assertThat(Beams.sliceSpread(slice(thin, low, low + 0.5)))
                    .isCloseTo(Beams.sliceSpread(slice(source, low, low + 0.5)), withinPercentage(2));
        }
        double addedPower = IntStream.of(5, 10, 20, 40)
                .mapToDouble(k -> Math.pow(bunching(thin, k) - bunching(source, k), 2))
                .average()
                .orElseThrow();
        assertThat(addedPower * 2 * 10_000).as("in units of shot noise").isLessThan(0.01);
    }

    @Test
    void splittingGivesDistinctParticlesAndKeepsTheSliceSpread() {
        ArraySource source = Beams.chirped(4000, 3, 0);
        ReweightResult result = Beams.reweight(source, 60_000);
        double[] y = result.particles().coordinate(1);

        assertThat(Arrays.stream(y).distinct().count()).isEqualTo(60_000);
        assertThat(Math.sqrt(Beams.average(
                        result.particles(), i -> Math.pow(y[i] - source.coordinate(1)[(int) result.parent(i)], 2))))
                .isGreaterThan(0.1);
        assertThat(Beams.sliceSpread(slice(result.particles(), 0, 1)))
                .isCloseTo(Beams.sliceSpread(slice(source, 0, 1)), withinPercentage(3));
        assertThat(result.independentCount()).isCloseTo(4000, within(1e-6));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("splitting adds no information"));
    }

    @Test
    void splittingKeepsMicrobunching() {
        ArraySource wide = Beams.chirped(60_000, 4, 0);
        Random random = new Random(4);
        ArraySource source =
                Beams.where(wide, i -> 2 * random.nextDouble() < 1 + 0.5 * Math.cos(300 * wide.coordinate(2)[i]));

        assertThat(bunching(Beams.reweight(source, 100_000).particles(), 300))
                .isCloseTo(bunching(source, 300), withinPercentage(4));
    }

    @Test
    void splittingKeepsAFoldThin() {
        ArraySource source = Beams.chirped(8000, 5, 0);
        Random random = new Random(5);
        Arrays.setAll(source.coordinate(5), i -> random.nextGaussian());
        Arrays.setAll(source.coordinate(2), i -> fold(source.coordinate(5)[i]) + 0.005 * random.nextGaussian());

        ArraySource split = Beams.reweight(source, 80_000).particles();

        // The mean distance from a Gaussian line is 0.8 sigma.
        assertThat(Beams.average(split, i -> Math.abs(split.coordinate(2)[i] - fold(split.coordinate(5)[i]))))
                .isCloseTo(0.8 * 0.005, withinPercentage(12));
    }

    @Test
    void splittingKeepsAHardEdge() {
        Random random = new Random(6);
        double[][] x = new double[6][];
        Arrays.setAll(x, c -> random.doubles(6000, -1, 1).toArray());
        ArraySource source = Beams.where(
                new ArraySource(Beams.SIX_D, x, random.doubles(6000, 1, 1.001).toArray()),
                i -> Math.hypot(x[0][i], x[1][i]) < 1);

        ArraySource split = Beams.reweight(source, 60_000).particles();

        double[] radii = IntStream.range(0, 60_000)
                .mapToDouble(i -> Math.hypot(split.coordinate(0)[i], split.coordinate(1)[i]))
                .toArray();
        assertThat(Arrays.stream(radii).max().orElseThrow()).isLessThan(1.015);
        assertThat(Arrays.stream(radii).filter(r -> r > 1).count()).isLessThan(300);
    }

    @ParameterizedTest
    @CsvSource({"60000, 3000, 8000", "4000, 200, 60000", "1000, 12, 60000"})
    void aSmallWitnessKeepsItsOwnChargeEmittanceAndSpread(int driverRows, int witnessRows, int count) {
        ArraySource witness = Beams.chirped(witnessRows, 8, 0.5);
        for (int c = 0; c < 6; c++) {
            double[] column = witness.coordinate(c);
            double shift = c == 2 ? -9 : c == 5 ? 500 : 0;
            Arrays.setAll(column, i -> 0.01 * column[i] + shift);
        }
        Arrays.setAll(witness.weights(), i -> 0.2 * witness.weights()[i]);

        ReweightResult result = Beams.reweight(Beams.joined(Beams.chirped(driverRows, 7, 0.5), witness), count);

        ArraySource kept = slice(result.particles(), -20, -7);
        assertThat(result.bunches()).isEqualTo(2);
        assertThat(Beams.weight(kept)).isCloseTo(Beams.weight(witness), withinPercentage(1));
        assertThat(Beams.emittance(kept)).isCloseTo(Beams.emittance(witness), withinPercentage(1));
        assertThat(Beams.sigma(kept, 5)).isCloseTo(Beams.sigma(witness, 5), withinPercentage(1));
    }

    @Test
    void warnsOfABunchThatGetsTooFewParticles() {
        ArraySource witness = Beams.chirped(100, 8, 0);
        Arrays.setAll(witness.coordinate(2), i -> 0.1 * witness.coordinate(2)[i] - 20);

        assertThat(Beams.reweight(Beams.joined(Beams.chirped(50_000, 7, 0), witness), 1000)
                        .warnings())
                .anyMatch(warning -> warning.contains("has only 2 particles"));
    }

    @Test
    void twoHornsAreOneBunch() {
        ArraySource source = Beams.chirped(50_000, 9, 0);
        Random random = new Random(9);
        Arrays.setAll(
                source.coordinate(2),
                i -> Math.sin(Math.PI * (random.nextDouble() - 0.5)) + 0.01 * random.nextGaussian());

        assertThat(Beams.reweight(source, 20_000).bunches()).isEqualTo(1);
    }

    private static double fold(double energy) {
        return energy * energy * energy / 3 - energy;
    }

    private static ArraySource slice(ArraySource beam, double low, double high) {
        return Beams.where(beam, i -> beam.coordinate(2)[i] >= low && beam.coordinate(2)[i] < high);
    }

    private static double bunching(ArraySource beam, double k) {
        return Beams.average(beam, i -> Math.cos(k * beam.coordinate(2)[i]));
    }
}
