package org.beamweight.hdf5.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliceWidthTest {
    /** A chirp of c slice spreads over the bunch adds (c w)^2 / 12 to the variance in a window w. */
    @ParameterizedTest
    @CsvSource({"200000, 0, 0.01", "200000, 280, 0.002", "200000, 5000, 0.001", "500, 0, 0.02"})
    void theWindowIsAsNarrowAsTheChirpNeedsAndTheCountAllows(int rows, double chirp, double expected) {
        SliceWidth width = new SliceWidth(rows);
        Random random = new Random(1);
        for (int i = 0; i < rows; i++) {
            double along = random.nextDouble();
            width.add(1e-12 * along, 2000 + 0.01 * (chirp * along + random.nextGaussian()));
        }

        SliceWidth.Choice choice = width.choose();

        assertThat(choice.share()).isEqualTo(expected);
        assertThat(choice.inflation())
                .isCloseTo(Math.sqrt(1 + Math.pow(chirp * expected, 2) / 12), withinPercentage(rows > 500 ? 2 : 25));
    }
}
