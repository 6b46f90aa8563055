package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.Ripples.SIGMA_Z;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Quiet loading takes out the source's sampling noise, and keeps what any split keeps. Noise is in units of real shot noise. */
class QuietLoadingTest {
    private static final int COUNT = 100_000;
    private static final double QUIET = 1e-3;
    private static final ArraySource SOURCE = Ripples.gaussian(10_000, 0);

    @Test
    void aPlainSplitKeepsTheSourcesNoise() {
        ReweightResult result = Ripples.bare(SOURCE, 20_000);

        assertThat(Ripples.ofCurrent(result.particles())).isCloseTo(Ripples.REAL_COUNT / 10_000, withinPercentage(40));
        assertThat(result.cutoffs()).isEmpty();
    }

    @Test
    void aQuietSplitKeepsTheFiguresTheSlicesTheHaloAndTheOutline() {
        ReweightResult result = Beams.reweight(SOURCE, COUNT, "noise", "quiet");
        ArraySource beam = result.particles();

        assertQuietAndExact(SOURCE, result);
        assertThat(result.cutoffs().get(0).valueSI()).isBetween(0.3 * SIGMA_Z, 1.5 * SIGMA_Z);
        assertThat(result.warnings()).singleElement().asString().contains("splitting adds no information");
        for (double z : new double[] {-SIGMA_Z, 0, SIGMA_Z}) {
            ArraySource before = slice(SOURCE, z);
            assertThat(Beams.emittance(slice(beam, z))).isCloseTo(Beams.emittance(before), withinPercentage(3));
            assertThat(sliceSpread(slice(beam, z))).isCloseTo(sliceSpread(before), withinPercentage(2));
        }
        ToDoubleFunction<double[]> hot = u -> Math.abs(Ripples.offCrest(u)) > 2.5 ? 1 : 0;
        assertThat(Ripples.mean(beam, hot)).isCloseTo(Ripples.mean(SOURCE, hot), withinPercentage(10));
        ToDoubleFunction<double[]> wide = u -> Math.hypot(u[1] / 5e-5, u[4] / 0.01) > 3 ? 1 : 0;
        assertThat(Ripples.mean(beam, wide)).isCloseTo(Ripples.mean(SOURCE, wide), withinPercentage(20));
        IntStream.range(0, 6).forEach(c -> BoundsTest.assertWithin(beam, SOURCE, u -> u[c], 0.015));
    }

    @ParameterizedTest
    @CsvSource({"10000, 100000, keep", "60000, 60000, uniform", "120000, 60000, uniform"})
    void itWorksForAnyWeightsAndCounts(int rows, int count, String weights) {
        ArraySource source = Ripples.gaussian(rows, 0.5);

        ReweightResult result = Ripples.unjittered(source, count, "smooth", "40um", "weights", weights);

        assertQuietAndExact(source, result);
        assertThat(sliceSpread(slice(result.particles(), 0)))
                .isCloseTo(sliceSpread(slice(source, 0)), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"1e7, uniform", "1e9, keep"})
    void shotNoiseIsThatOfTheRealParticles(double realCount, String weights) {
        ArraySource source = Ripples.charged(Ripples.gaussian(5000, 0.5), realCount);

        ArraySource beam = Ripples.unjittered(source, 200_000, "noise", "shot", "weights", weights)
                .particles();

        // The window leaves about 45 independent modes, so a mean power scatters by 15%.
        assertThat(Ripples.ofCurrent(beam)).isBetween(0.6, 1.5);
        assertThat(Ripples.ofEnergy(beam)).isBetween(0.6, 1.5);
        if (realCount < 1e8) {
            // A quiet beam has under a tenth of this, and one without noise in its energy 0.6.
            assertThat(Ripples.behindR56(beam, 0.5e-6)).isBetween(0.7, 1.5);
        }
    }

    @Test
    void shotNoiseFollowsTheSeedAndNotTheThreads() {
        ArraySource first = shot("1", "1");

        assertThat(Arrays.equals(shot("1", "3").coordinate(2), first.coordinate(2)))
                .isTrue();
        Complex[] a = Ripples.spectrum(first, u -> u[2], u -> 1);
        Complex[] b = Ripples.spectrum(shot("2", "1"), u -> u[2], u -> 1);
        Complex overlap = IntStream.range(0, a.length)
                .mapToObj(m -> a[m].multiply(b[m].conjugate()))
                .reduce(Complex.ZERO, Complex::add);
        assertThat(overlap.abs() / a.length).isLessThan(0.4 * Math.sqrt(Ripples.power(a) * Ripples.power(b)));
    }

    @Test
    void eachBunchIsLoadedByItself() {
        ArraySource source =
                Ripples.bunch(10_000, 0.5, (g, random) -> random.nextInt(5) == 0 ? 1e-5 * g[2] - 8e-4 : SIGMA_Z * g[2]);

        ReweightResult result = Ripples.unjittered(source, COUNT, "smooth", "100um");

        ArraySource beam = result.particles();
        assertThat(Ripples.ofCurrent(beam)).isLessThan(QUIET);
        assertThat(Ripples.ofEnergy(beam)).isLessThan(QUIET);
        assertThat(Ripples.shareNear(beam, -6e-4, 1.5e-4)).isZero();
        assertThat(Ripples.shareNear(beam, -8e-4, 1e-5))
                .isCloseTo(Ripples.shareNear(source, -8e-4, 1e-5), withinPercentage(3));
        assertThat(result.cutoffs()).hasSize(2);
    }

    @Test
    void aReplayedSplitIsAsQuiet() {
        ArraySource source = Ripples.gaussian(2000, 0.5);

        ReweightResult result = Ripples.unjittered(source, 2_000_001, "noise", "quiet", "weights", "sqrt");

        assertThat(Ripples.ofCurrent(result.particles())).isLessThan(QUIET);
        assertThat(Ripples.ofEnergy(result.particles())).isLessThan(QUIET);
        assertThat(result.momentError()).isLessThan(1e-9);
    }

    @Test
    void aBeamAtOnePlaneTakesALengthOrATime() {
        double[][] x = IntStream.range(0, 6).mapToObj(SOURCE::coordinate).toArray(double[][]::new);
        x[2] = Arrays.stream(x[2]).map(z -> z / Units.C).toArray();
        BeamDescription screen = SOURCE.description().toBuilder()
                .coordinates(Quantity.X, Quantity.Y, Quantity.T, Quantity.UX, Quantity.UY, Quantity.UZ)
                .build();

        ReweightResult result = Ripples.bare(new ArraySource(screen, x, SOURCE.weights()), COUNT, "smooth", "30um");

        assertThat(Ripples.power(Ripples.spectrum(result.particles(), u -> u[2] * Units.C, u -> 1)))
                .isLessThan(QUIET);
        assertThat(result.cutoffs().get(0).dimension()).isEqualTo(Dimension.TIME);
        assertThat(result.cutoffs().get(0).valueSI()).isCloseTo(30e-6 / Units.C, withinPercentage(0.01));
    }

    @Test
    void aSlowBeamTurnsATimeIntoALengthByItsOwnVelocity() {
        ArraySource source = Electrons.thermal(3000);
        double beta = Ripples.mean(source, u -> u[5] / Math.hypot(1, Electrons.momentum(u)));

        ReweightResult result = Beams.reweight(source, 10_000, "smooth", "20ps");

        assertThat(result.cutoffs().get(0).valueSI()).isCloseTo(20e-12 * beta * Units.C, withinPercentage(0.5));
        assertThat(Arrays.stream(result.particles().coordinate(5)).min().orElseThrow())
                .isPositive();
        assertThat(result.momentError()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"MOMENTA", "SLOPES_AND_KINETIC_ENERGY", "NORMALISED_AND_GAMMA"})
    void aThinShellOrAPlasmasBunchKeepsItsFigures(Layout layout) {
        ArraySource source = layout == Layout.MOMENTA ? Electrons.shell(2000, 1e-5) : Electrons.wakefield(2000);

        ReweightResult result = Beams.reweight(layout.store(source), 8000, "noise", "quiet");

        // With slopes, the bounds can keep the correction from this halo's normalised emittances. It then has to say
        // so.
        boolean excused = layout == Layout.SLOPES_AND_KINETIC_ENERGY
                && result.warnings().stream()
                        .anyMatch(warning -> warning.contains("emittances or Twiss parameters are off"));
        assertThat(Figures.changes(source, layout.restore(result.particles())).values())
                .allMatch(change -> change < (excused ? 0.01 : 1e-6));
        assertThat(result.momentError()).isLessThan(1e-9);
    }

    @Test
    void weightsThatFavourTheHaloLeaveSomeNoiseInTheEnergy() {
        ArraySource beam = Ripples.bare(
                        Ripples.gaussian(10_000, 0.5), COUNT, "smooth", "40um", "weights", "1/(1+(r/3)^6)")
                .particles();

        assertThat(Ripples.ofCurrent(beam)).isLessThan(QUIET);
        assertThat(Ripples.ofEnergy(beam)).isLessThan(1);
    }

    @Test
    void dispersionStaysAsThinAsItWas() {
        ArraySource source = Ripples.of(5000, 0, (g, random) -> {
            double[] u = Ripples.particle(g, SIGMA_Z * g[2]);
            u[1] = 1e-3 * g[5] + 1e-5 * g[1];
            return u;
        });

        ArraySource beam = Beams.reweight(source, 30_000, "noise", "quiet").particles();

        ArraySource slice = Beams.where(beam, i -> Math.abs(beam.coordinate(2)[i]) < 0.05 * SIGMA_Z);
        double[] energy = Electrons.values(slice, Ripples::offCrest);
        double explained = Figures.covariance(slice.coordinate(1), energy, slice.weights())
                / Figures.sigma(energy, slice.weights());
        assertThat(Math.sqrt(Beams.covariance(slice, 1, 1) - explained * explained))
                .isCloseTo(1e-5, withinPercentage(20));
    }

    @Test
    void theTailsOfTheEnergySpreadSurviveTheShortestSlabs() {
        ArraySource source = Ripples.gaussian(30_000, 0);

        ArraySource beam = Ripples.bare(source, 90_000, "smooth", "1um").particles();

        ToDoubleFunction<double[]> hot = u -> Math.abs(Ripples.offCrest(u)) > 3 ? 1 : 0;
        assertThat(Ripples.mean(beam, hot)).isCloseTo(Ripples.mean(source, hot), withinPercentage(20));
        assertThat(sliceSpread(beam)).isCloseTo(sliceSpread(source), withinPercentage(2));
    }

    @Test
    void particlesThatTravelBackwardsStayWhereTheyAre() {
        ArraySource source = Ripples.gaussian(3000, 0);
        source.coordinate(5)[0] *= -1;

        ArraySource beam = Ripples.bare(source, 30_000, "noise", "quiet").particles();

        assertThat(Beams.where(beam, i -> beam.coordinate(5)[i] < 0).coordinate(2))
                .containsOnly(new double[] {source.coordinate(2)[0]}, within(1e-12));
    }

    @Test
    void aFarTailInEnergyDoesNotWidenTheCore() {
        ArraySource source = Ripples.of(10_000, 0, (g, random) -> {
            double[] u = Ripples.particle(g, SIGMA_Z * g[2]);
            u[5] -= random.nextInt(50) == 0 ? 300 * Ripples.SPREAD * random.nextExponential() : 0;
            return u;
        });

        ArraySource beam = Ripples.bare(source, COUNT, "smooth", "20um").particles();

        ToDoubleFunction<double[]> core = u -> Math.abs(Ripples.offCrest(u)) < 1 ? 1 : 0;
        ToDoubleFunction<double[]> tail = u -> Ripples.offCrest(u) < -100 ? 1 : 0;
        assertThat(Ripples.mean(beam, core)).isCloseTo(Ripples.mean(source, core), within(0.02));
        assertThat(Ripples.mean(beam, tail)).isCloseTo(Ripples.mean(source, tail), withinPercentage(3));
        assertThat(Ripples.ofCurrent(beam)).isLessThan(QUIET);
    }

    @Test
    void aBunchWithoutAnEnergyIsSmoothedToo() {
        BeamDescription line =
                SOURCE.description().toBuilder().coordinates(Quantity.Z).build();
        ArraySource source = new ArraySource(line, new double[][] {SOURCE.coordinate(2)}, SOURCE.weights());

        ArraySource beam = Ripples.bare(source, COUNT, "noise", "quiet").particles();

        double[] z = beam.coordinate(0);
        assertThat(Ripples.ofCurrent(
                        new ArraySource(SOURCE.description(), new double[][] {z, z, z, z, z, z}, beam.weights())))
                .isLessThan(QUIET);
    }

    @Test
    void whatCannotBeQuietIsAnnounced() {
        assertThat(Ripples.bare(Ripples.gaussian(30, 0), 1000, "noise", "quiet").warnings())
                .anyMatch(warning -> warning.contains("keeps its noise"));
        assertThat(Ripples.bare(Ripples.charged(SOURCE, 2000), 10_000, "noise", "shot")
                        .warnings())
                .anyMatch(warning -> warning.contains("less than one real particle"));
        Coordinate[] far = SOURCE.description().coordinates().toArray(Coordinate[]::new);
        far[2] = far[2].withOffset(3e8);
        ArraySource late = new ArraySource(
                SOURCE.description().toBuilder().coordinates(Arrays.asList(far)).build(),
                IntStream.range(0, 6).mapToObj(SOURCE::coordinate).toArray(double[][]::new),
                SOURCE.weights());
        assertThat(Ripples.bare(late, 10_000, "noise", "quiet").warnings())
                .anyMatch(warning -> warning.contains("rounded"));
    }

    @Test
    void whatMakesNoSenseIsRefused() {
        for (String bad : new String[] {"-1um", "0fs", "3MeV", "10", "1e999m"}) {
            assertThatThrownBy(() -> Beams.reweight(SOURCE, 100, "smooth", bad))
                    .isInstanceOf(InvalidOptionException.class)
                    .hasMessageContaining("positive length or time");
        }
        assertThatThrownBy(() -> Beams.reweight(SOURCE, 1000, "smooth", "10mm"))
                .hasMessageContaining("shorter than the bunch");
        assertThatThrownBy(() -> Beams.reweight(SOURCE, 1000, "noise", "quiet", "method", "paper"))
                .hasMessageContaining("as published");
        assertThatThrownBy(() -> Beams.reweight(Electrons.linac(100), 1000, "noise", "shot"))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContaining("charge is unknown");
        ArraySource flat = Ripples.bunch(100, 0, (g, random) -> 0.0);
        assertThatThrownBy(() -> Beams.reweight(flat, 1000, "noise", "quiet")).hasMessageContaining("along the bunch");
    }

    private static ArraySource shot(String seed, String threads) {
        return Ripples.bare(SOURCE, 30_000, "noise", "shot", "seed", seed, "threads", threads)
                .particles();
    }

    private static void assertQuietAndExact(ArraySource source, ReweightResult result) {
        ArraySource beam = result.particles();
        assertThat(Ripples.ofCurrent(beam)).as("current").isLessThan(QUIET);
        assertThat(Ripples.ofEnergy(beam)).as("energy").isLessThan(QUIET);
        assertThat(Beams.weight(beam)).isCloseTo(Beams.weight(source), withinPercentage(1e-8));
        assertThat(Figures.changes(source, beam).values()).allMatch(change -> change < 1e-6);
        assertThat(result.momentError()).isLessThan(1e-9);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("blur"));
    }

    private static ArraySource slice(ArraySource beam, double z) {
        return Beams.where(beam, i -> Math.abs(beam.coordinate(2)[i] - z) < 0.5 * SIGMA_Z);
    }

    private static double sliceSpread(ArraySource slice) {
        return Figures.sigma(Electrons.values(slice, Ripples::offCrest), slice.weights());
    }
}
