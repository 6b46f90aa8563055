package org.beamweight.bundle.method.quiet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of quiet loading, each against its formula. */
class QuietPartsTest {
    @Test
    void aWalkVisitsEachSlotOnceByRisingQuantile() {
        for (int size = 1; size < 400; size++) {
            GoldenLattice lattice = new GoldenLattice(new Seed(size).child(0).value(), 7 * size, size);
            BitSet seen = new BitSet();
            long state = lattice.start();
            for (int rank = 0; rank < size; rank++, state = lattice.next(state)) {
                seen.set(GoldenLattice.slot(state));
                assertThat(Math.abs(lattice.quantile(GoldenLattice.slot(state)) * size - rank))
                        .isLessThan(7);
            }
            assertThat(seen.nextClearBit(0)).isEqualTo(size);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 1", "20, 1", "30, 0.5", "40, 0", "100, 0"})
    void theFilterFallsBetweenTwiceTheCutoffAndTheCutoff(int mode, double kept) {
        double[] wave = Arrays.stream(new Grid(1024).nodes())
                .map(s -> Math.cos(Math.PI * mode * s))
                .toArray();

        assertThat(Cutoff.everywhere(0.05).filter(wave))
                .containsExactly(Arrays.stream(wave).map(value -> kept * value).toArray(), within(1e-9));
    }

    @Test
    void theProfileInvertsTheCharge() {
        double[] s = IntStream.range(0, 100_000)
                .mapToDouble(i -> (i + 0.5) / 100_000)
                .toArray();
        double[] weights =
                Arrays.stream(s).map(at -> 1 + 0.9 * Math.cos(3 * Math.PI * at)).toArray();

        CurrentProfile profile = new CurrentProfile(
                new Grid(4096), new BunchSample(s, weights, new double[0][]), Cutoff.everywhere(0.1));

        for (double at = 0; at < 1; at += 0.0137) {
            assertThat(profile.place(at + 0.3 / Math.PI * Math.sin(3 * Math.PI * at)))
                    .isCloseTo(at, within(1e-6));
        }
        assertThat(profile.place(1)).isCloseTo(1, within(1e-12));
    }

    @Test
    void shotNoiseHasThePoissonVarianceOfAnyStretch() {
        for (double stretch : new double[] {0.3, 0.01, 1e-4}) {
            double[] errors = IntStream.range(0, 4000)
                    .mapToObj(seed -> new ShotNoise(1e9, 1_000_000, false, new Seed(seed)))
                    .mapToDouble(noise -> 1e9 * (noise.shifted(0.41 + stretch, 0) - noise.shifted(0.41, 0) - stretch))
                    .toArray();

            // The binomial variance, which 4000 seeds give to 2%.
            assertThat(Arrays.stream(errors)
                            .map(error -> error * error)
                            .average()
                            .orElseThrow())
                    .isCloseTo(1e9 * stretch * (1 - stretch), withinPercentage(7));
        }
    }
}
