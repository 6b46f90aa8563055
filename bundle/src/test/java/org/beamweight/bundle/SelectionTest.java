package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The balanced choice of particles: what it balances, and that it favours none. */
class SelectionTest {
    /** The chance that one statistical test here fails for an unbiased method, if its seeds are changed. */
    private static final double FALSE_ALARMS = 1e-3;

    /** 1200 particles leave the last round about 1000 pairs, of which the trim may reverse ten. */
    @Test
    void everyParticleGetsItsShareThroughHalvingAndTrim() {
        ArraySource source = withTraits(Electrons.wakefield(4000));
        int seeds = 60;
        double[] due = Arrays.stream(source.weights())
                .map(w -> 1200 * w / Beams.weight(source))
                .toArray();
        double[] amplitudes = Electrons.values(source, SelectionTest::amplitude);
        int[] ranked = IntStream.range(0, due.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -amplitudes[i]))
                .mapToInt(i -> i)
                .toArray();
        int[] shells = {0, 10, 40, 160, 640, 4000};
        SummaryStatistics[] surplus =
                Stream.generate(SummaryStatistics::new).limit(5).toArray(SummaryStatistics[]::new);
        double[] total = new double[due.length];

        for (int seed = 0; seed < seeds; seed++) {
            double[] copies = new double[due.length];
            Arrays.stream(chosen(source, 1200, seed).parents(0, 1200)).forEach(row -> copies[(int) row]++);
            Arrays.setAll(total, i -> total[i] + copies[i]);
            for (int s = 0; s < surplus.length; s++) {
                surplus[s].addValue(Arrays.stream(ranked, shells[s], shells[s + 1])
                        .mapToDouble(i -> copies[i] - due[i])
                        .sum());
            }
        }

        // Each count is its share rounded up or down, so its variance is that of a coin.
        double chiSquared = IntStream.range(0, due.length)
                .mapToDouble(i -> Math.pow(total[i] - seeds * due[i], 2) / (seeds * (due[i] % 1) * (1 - due[i] % 1)))
                .sum();
        assertThat(chiSquared)
                .isLessThan(new ChiSquaredDistribution(due.length).inverseCumulativeProbability(1 - FALSE_ALARMS / 2));
        assertZeroMean(surplus, FALSE_ALARMS / 2);
    }

    /** With 100 source particles for each new one, the pool is a random draw, whose errors the trim has to work on. */
    @Test
    void theHaloIsUnbiasedThroughTheDrawToo() {
        ArraySource source = Electrons.wakefield(45_000);
        double[] limits = {3, 4.5, 7};
        SummaryStatistics[] surplus =
                Stream.generate(SummaryStatistics::new).limit(3).toArray(SummaryStatistics[]::new);
        double[] truth = Arrays.stream(limits)
                .map(limit -> share(source, SelectionTest::amplitude, limit))
                .toArray();

        for (int seed = 0; seed < 20; seed++) {
            ArraySource beam = chosen(source, 450, seed).particles();
            for (int s = 0; s < limits.length; s++) {
                surplus[s].addValue(share(beam, SelectionTest::amplitude, limits[s]) - truth[s]);
            }
        }

        assertZeroMean(surplus, FALSE_ALARMS);
    }

    /** This is large enough to be halved in lots while it is read. One histogram's error scatters by 15%. */
    @Test
    void aLargeCountKeepsItsGainAndItsHaloOnAnyThreads() {
        ArraySource source = Electrons.wakefield(1_100_000);
        ReweightResult result = chosen(source, 130_000, 0);
        ArraySource beam = result.particles();

        assertThat(errorOverRandom(source, beam, u -> u[0] / 1e-6, -2.5, 2.5)).isLessThan(0.45);
        assertThat(collimatorError(source, List.of(beam))).isLessThan(0.45);
        assertThat(Beams.reweight(
                                source, 130_000, "jitter", "none", "exactMoments", "false", "seed", "0", "threads", "1")
                        .parents(0, 130_000))
                .isEqualTo(result.parents(0, 130_000));
    }

    /** The mean of six seeds scatters by about 0.03. */
    @Test
    void screensSpectrometersAndCollimatorsSeeLessThanHalfTheRandomError() {
        ArraySource source = Electrons.wakefield(80_000);
        List<ArraySource> beams = IntStream.range(0, 6)
                .mapToObj(
                        seed -> Beams.reweight(source, 4000, "seed", "" + seed).particles())
                .toList();

        assertThat(meanError(source, beams, u -> u[1] / 1e-6, -2.5, 2.5))
                .as("screen")
                .isLessThan(0.5);
        assertThat(meanError(source, beams, u -> u[5], 380, 540))
                .as("spectrometer")
                .isLessThan(0.5);
        assertThat(collimatorError(source, beams)).as("collimator").isLessThan(0.5);
    }

    @Test
    void aFewParticlesNearlyAtRestCostTheOthersNothing() {
        ArraySource source = Electrons.overTheCrest(80_000);
        ReweightResult result = Beams.reweight(source, 4000);

        assertThat(errorOverRandom(source, result.particles(), u -> u[3] / 0.02, -2.5, 2.5))
                .isLessThan(0.5);
        assertThat(result.correction()).isLessThan(0.01);
    }

    /** Random draws of 1000 would miss the charge by 1.6% and each component of the spin by 0.018. */
    @ParameterizedTest
    @CsvSource({"20000, 1000, 0", "20000, 1000, 1", "2000, 1000, 0", "500, 5000, 0"})
    void chargeStatesAndSpinAreBalanced(int rows, int count, int seed) {
        ArraySource source = withTraits(Electrons.wakefield(rows));

        ReweightResult result = Beams.reweight(source, count, "seed", "" + seed);

        assertThat(meanOfRecord(result.particles(), 0)).isCloseTo(meanOfRecord(source, 0), withinPercentage(0.1));
        for (int spin = 1; spin <= 3; spin++) {
            assertThat(meanOfRecord(result.particles(), spin)).isCloseTo(meanOfRecord(source, spin), within(0.002));
        }
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("charge states"));
    }

    @Test
    void aMixOfChargeStatesThatIsNotKeptIsSaid() {
        assertThat(Beams.reweight(withTraits(Electrons.wakefield(2000)), 2).warnings())
                .anyMatch(warning -> warning.contains("cannot keep the mix of charge states"));
    }

    private static ReweightResult chosen(ArraySource source, int count, int seed) {
        return Beams.reweight(source, count, "jitter", "none", "exactMoments", "false", "seed", "" + seed);
    }

    /** Student's test of each mean, which together raise false alarms at no more than this rate. */
    private static void assertZeroMean(SummaryStatistics[] samples, double falseAlarms) {
        for (SummaryStatistics sample : samples) {
            double limit = new TDistribution(sample.getN() - 1.0)
                    .inverseCumulativeProbability(1 - falseAlarms / 2 / samples.length);
            assertThat(sample.getMean())
                    .isCloseTo(0, within(limit * sample.getStandardDeviation() / Math.sqrt(sample.getN())));
        }
    }

    /** The rms error of the charge beyond four apertures, in units of what independent draws would give. */
    private static double collimatorError(ArraySource source, List<ArraySource> beams) {
        SummaryStatistics errors = new SummaryStatistics();
        for (double aperture : new double[] {2.5, 3, 3.5, 4}) {
            double lost = share(source, SelectionTest::horizontalAmplitude, aperture);
            for (ArraySource beam : beams) {
                errors.addValue((share(beam, SelectionTest::horizontalAmplitude, aperture) - lost)
                        / Math.sqrt(lost * (1 - lost) / beam.weights().length));
            }
        }
        return errors.getQuadraticMean();
    }

    private static double meanError(
            ArraySource source, List<ArraySource> beams, ToDoubleFunction<double[]> value, double low, double high) {
        return beams.stream()
                .mapToDouble(beam -> errorOverRandom(source, beam, value, low, high))
                .average()
                .orElseThrow();
    }

    /** The rms error of a histogram of 24 bins, in units of what independent draws would give. */
    private static double errorOverRandom(
            ArraySource source, ArraySource beam, ToDoubleFunction<double[]> value, double low, double high) {
        double[] truth = histogram(source, value, low, high);
        double[] found = histogram(beam, value, low, high);
        double squares = IntStream.range(0, truth.length)
                .mapToDouble(b -> Math.pow(found[b] - truth[b], 2))
                .sum();
        return Math.sqrt(squares
                * beam.weights().length
                / Arrays.stream(truth).map(p -> p * (1 - p)).sum());
    }

    private static double[] histogram(ArraySource beam, ToDoubleFunction<double[]> value, double low, double high) {
        double[] values = Electrons.values(beam, value);
        double[] shares = new double[24];
        double weight = Beams.weight(beam);
        for (int i = 0; i < values.length; i++) {
            if (values[i] >= low && values[i] < high) {
                shares[(int) ((values[i] - low) / (high - low) * shares.length)] += beam.weights()[i] / weight;
            }
        }
        return shares;
    }

    private static double share(ArraySource beam, ToDoubleFunction<double[]> value, double limit) {
        return Figures.mean(Electrons.values(beam, u -> value.applyAsDouble(u) > limit ? 1 : 0), beam.weights());
    }

    /** In the core's sigmas, in both transverse planes together. */
    private static double amplitude(double[] u) {
        return Math.hypot(horizontalAmplitude(u), Math.hypot(u[1] / 1e-6, u[4] - 0.87e6 * u[1]));
    }

    private static double horizontalAmplitude(double[] u) {
        return Math.hypot(u[0] / 1e-6, u[3] - 0.87e6 * u[0]);
    }

    private static double meanOfRecord(ArraySource beam, int record) {
        long[] bits = beam.record(record);
        return Beams.average(beam, i -> record == 0 ? bits[i] : Double.longBitsToDouble(bits[i]));
    }

    /** With a charge state from 1 to 7, and a spin that has nothing to do with the coordinates. */
    private static ArraySource withTraits(ArraySource beam) {
        Random random = new Random(1);
        int n = beam.weights().length;
        List<ParticleRecord> names =
                new ArrayList<>(List.of(new ParticleRecord("ionizationLevel", ParticleRecord.Type.SIGNED)));
        long[][] records = new long[4][];
        records[0] = random.longs(n, 1, 8).toArray();
        for (String spin : ParticleRecord.SPIN) {
            records[names.size()] =
                    random.doubles(n, -1, 1).mapToLong(Double::doubleToLongBits).toArray();
            names.add(new ParticleRecord(spin, ParticleRecord.Type.REAL));
        }
        return new ArraySource(
                beam.description().toBuilder().records(names).build(),
                IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new),
                beam.weights(),
                records,
                beam.status());
    }
}
