package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightResult;

/** The balanced method's promises, over random dimensions, ranks, scales, weights and counts. */
class PromisesTest {
    private static final String[] WEIGHTS = {"uniform", "keep", "sqrt", "1/(1+(r/3)^2)", "wmean + w/wmax"};

    @Property(tries = 150, seed = "1")
    void countWeightAndMomentsAreExact(
            @ForAll @IntRange(min = 1, max = 8) int dimensions,
            @ForAll @IntRange(max = 8) int rank,
            @ForAll @IntRange(min = 1, max = 2000) int rows,
            @ForAll @IntRange(min = 150, max = 3000) int count,
            @ForAll @IntRange(max = 4) int weights,
            @ForAll long seed) {
        ArraySource source = randomBeam(dimensions, rank, rows, new Random(seed));

        ReweightResult result = Beams.reweight(source, count, "weights", WEIGHTS[weights], "seed", "" + seed);

        ArraySource beam = result.particles();
        assertThat(beam.weights()).hasSize(count);
        assertThat(Beams.weight(beam)).isCloseTo(Beams.weight(source), withinPercentage(1e-10));
        int[] varying = IntStream.range(0, dimensions)
                .filter(c -> Arrays.stream(source.coordinate(c)).distinct().count() > 1)
                .toArray();
        for (int a = 0; a < dimensions; a++) {
            if (Arrays.binarySearch(varying, a) < 0) {
                assertThat(beam.coordinate(a)).containsOnly(source.coordinate(a)[0]);
                continue;
            }
            assertThat(Beams.mean(beam, a)).isCloseTo(Beams.mean(source, a), within(1e-9 * Beams.sigma(source, a)));
            for (int b : varying) {
                assertThat(Beams.covariance(beam, a, b))
                        .isCloseTo(
                                Beams.covariance(source, a, b),
                                within(1e-9 * Beams.sigma(source, a) * Beams.sigma(source, b)));
            }
        }
    }

    @Property(tries = 30, seed = "2")
    void weightsFollowHAndUncorrectedRowsAreSourceRows(
            @ForAll @IntRange(min = 1, max = 3000) int count, @ForAll long seed) {
        ArraySource source = Beams.chirped(1000, seed, 1);

        ReweightResult result =
                Beams.reweight(source, count, "weights", "sqrt", "jitter", "none", "exactMoments", "false");

        double factor = result.particles().weights()[0] / Math.sqrt(source.weights()[(int) result.parent(0)]);
        for (int i = 0; i < count; i++) {
            int parent = (int) result.parent(i);
            assertThat(result.particles().weights()[i])
                    .isCloseTo(factor * Math.sqrt(source.weights()[parent]), withinPercentage(1e-10));
            assertThat(result.particles().coordinate(5)[i]).isEqualTo(source.coordinate(5)[parent]);
        }
    }

    /** Coordinates of very different scales that are mixtures of {@code rank} variables; some are constant. */
    private static ArraySource randomBeam(int dimensions, int rank, int rows, Random random) {
        double[][] hidden = new double[rank][rows];
        Stream.of(hidden).forEach(column -> Arrays.setAll(column, i -> random.nextGaussian()));
        double[][] x = new double[dimensions][rows];
        for (double[] column : x) {
            double scale = Math.pow(10, random.nextInt(40) - 30);
            Arrays.fill(column, scale * 100 * random.nextGaussian());
            boolean constant = random.nextInt(6) == 0;
            for (double[] variable : hidden) {
                double mixing = constant ? 0 : scale * random.nextGaussian();
                Arrays.setAll(column, i -> column[i] + mixing * variable[i]);
            }
        }
        Quantity[] quantities =
                Stream.generate(() -> Quantity.OTHER).limit(dimensions).toArray(Quantity[]::new);
        return new ArraySource(
                BeamDescription.named("random").coordinates(quantities).build(),
                x,
                random.doubles(rows, 0.2, 3).toArray());
    }
}
