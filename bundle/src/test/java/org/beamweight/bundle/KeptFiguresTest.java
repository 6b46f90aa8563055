package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Units;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamEnergy;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The energy, its spread, the emittances and the Twiss parameters are kept, in whichever coordinates a beam has. */
class KeptFiguresTest {
    static Stream<Arguments> beamsInEveryLayout() {
        return Stream.of(
                        Named.of("wakefield", Electrons.wakefield(2000)),
                        Named.of("linac", Electrons.linac(2000)),
                        Named.of("thin shell", Electrons.shell(2000, 1e-5)),
                        Named.of("thermal", Electrons.thermal(2000)))
                .flatMap(beam -> Stream.of(Layout.values()).map(layout -> Arguments.of(beam, layout)));
    }

    @ParameterizedTest
    @MethodSource("beamsInEveryLayout")
    void thinningKeepsThem(ArraySource source, Layout layout) {
        assertKept(source, layout, Beams.reweight(layout.store(source), 500));
    }

    @ParameterizedTest
    @MethodSource("beamsInEveryLayout")
    void splittingKeepsThem(ArraySource source, Layout layout) {
        ArraySource few = Beams.where(source, i -> i < 400);
        assertKept(few, layout, Beams.reweight(layout.store(few), 1600));
    }

    /** Beyond 16,384 particles, a sample of them makes the last steps alone. */
    @ParameterizedTest
    @CsvSource({"MOMENTA, 60000, 25000", "SLOPES_AND_BETA_GAMMA, 60000, 25000", "MOMENTA, 3000, 60000"})
    void aLargeBeamKeepsThemAndItsThinSlices(Layout layout, int rows, int count) {
        ArraySource source = Electrons.linac(rows);

        ReweightResult result = Beams.reweight(layout.store(source), count);

        assertKept(source, layout, result);
        assertThat(sliceSpread(layout.restore(result.particles()))).isCloseTo(sliceSpread(source), withinPercentage(3));
    }

    @Test
    void theResultStatesTheEnergyAndItsSpread() {
        ArraySource source = Electrons.wakefield(3000);
        double restEnergy = 0.51099895069 * Units.MEV;

        ReweightResult result = Beams.reweight(source, 300, "exactMoments", "false");

        for (ArraySource beam : new ArraySource[] {source, result.particles()}) {
            BeamEnergy stated = (beam == source ? result.energyBefore() : result.energyAfter()).orElseThrow();
            double[] energy = Electrons.values(beam, u -> Electrons.kineticEnergy(u) * restEnergy);
            assertThat(stated.meanKineticJoules())
                    .isCloseTo(Figures.mean(energy, beam.weights()), withinPercentage(1e-8));
            assertThat(stated.spreadJoules()).isCloseTo(Figures.sigma(energy, beam.weights()), withinPercentage(1e-8));
        }
        assertThat(result.energyAfter()).isNotEqualTo(result.energyBefore());
    }

    @Test
    void aFewParticlesMakeUpForThoseThatTheOutlineHolds() {
        int missed = 0;
        for (int seed = 0; seed < 100; seed++) {
            ArraySource source = Beams.chirped(32, seed, 0.3);
            missed += Beams.reweight(source, 20).momentError() > 1e-9 ? 1 : 0;
        }
        assertThat(missed).as("of 100; a single start misses 5").isLessThan(3);
    }

    @Test
    void whatIsMissedIsAlwaysSaid() {
        ArraySource source = Electrons.wakefield(3000);
        int missed = 0;
        for (int count : new int[] {8, 12, 20, 35, 60, 100, 200}) {
            ReweightResult result = Beams.reweight(source, count);
            if (Collections.max(Figures.changes(source, result.particles()).values()) > 1e-5) {
                missed++;
                assertThat(result.warnings()).anyMatch(warning -> warning.contains("off by"));
            }
        }
        assertThat(missed).isPositive();
    }

    @Test
    void aBeamWithoutADirectionKeepsItsEnergyAndHasNoTwissParametersToMiss() {
        ArraySource source = Electrons.of(5000, 0.3, (g, random) -> g);

        ReweightResult result = Beams.reweight(source, 1000);

        assertThat(Figures.changes(source, result.particles()).get("energy spread"))
                .isLessThan(1e-6);
        assertThat(result.warnings()).isEmpty();
    }

    /** No component of the momentum stands out, and the slopes have no limit. */
    @ParameterizedTest
    @CsvSource({"2000, 300", "2001, 300", "2002, 300", "1000, 3000", "1001, 3000"})
    void aCathodesBeamKeepsItsEnergyByASmallMove(int rows, int count) {
        ArraySource source = Electrons.of(rows, 0, (g, random) ->
                new double[] {1e-3 * g[0], 1e-3 * g[1], 1e-5 * g[2], 5e-4 * g[3], 5e-4 * g[4], 5e-4 * Math.abs(g[5])});
        ReweightResult result = Beams.reweight(source, count);

        assertThat(Figures.changes(source, result.particles()).get("energy spread"))
                .isLessThan(1e-6);
        assertThat(result.correction()).isLessThan(0.05);
    }

    /** Far from its waist, a beam is a thin line in x and px. With one energy, its spread in pz is all from the angles. */
    @ParameterizedTest
    @CsvSource({"1000, 500", "1001, 500", "1002, 400", "1000, 2000"})
    void aDivergingBeamOfOneEnergyKeepsThem(int rows, int count) {
        ArraySource source = Electrons.of(rows, 0, (g, random) -> {
            double ux = -40 * g[0] + 0.01 * g[3];
            double uy = 5 * g[1] + 0.01 * g[4];
            double uz = Math.sqrt(Math.pow(2000 + 2e-3 * g[5], 2) - ux * ux - uy * uy);
            return new double[] {8e-3 * g[0], 8e-3 * g[1], 1e-3 * g[2], ux, uy, uz};
        });
        ReweightResult result = Beams.reweight(source, count);

        assertThat(result.momentError()).isLessThan(1e-9);
        assertThat(Figures.changes(source, result.particles()).get("energy spread"))
                .isLessThan(1e-6);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("off by"));
    }

    @ParameterizedTest
    @CsvSource({"NORMALISED, uz > 40", "MOMENTA, pz > 20MeV/c"})
    void particlesNearlyAtRestAreNamedWithTheirCutAndNotChased(Layout layout, String cut) {
        ArraySource source = Electrons.overTheCrest(80_000);
        ReweightResult result = Beams.reweight(layout.store(source), 4000);

        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("almost no forward") && warning.endsWith("--where '" + cut + "'"))
                .noneMatch(warning -> warning.contains("e+0"));
        assertThat(result.momentError()).isLessThan(1e-9);

        ArraySource left = Beams.where(source, i -> source.coordinate(5)[i] > 40);
        assertKept(left, layout, Beams.reweight(layout.store(left), 4000));
    }

    private static void assertKept(ArraySource source, Layout layout, ReweightResult result) {
        assertThat(Figures.changes(source, layout.restore(result.particles())))
                .allSatisfy((name, change) -> assertThat(change).as(name).isLessThan(1e-6));
        assertThat(result.momentError()).isLessThan(1e-9);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("off by"));
    }

    /** About the crest and a parabola, within 1.5 sigma of the middle, where a slice holds many particles. */
    static double sliceSpread(ArraySource beam) {
        ArraySource core = Beams.where(beam, i -> Math.abs(beam.coordinate(2)[i]) < 1.5e-4);
        double[] z = Electrons.values(core, u -> u[2] / 1e-4);
        double[] off = Electrons.values(core, u -> u[5] - Electrons.crest(u[2]));
        double[] square = Arrays.stream(z).map(value -> value * value).toArray();
        double[] w = core.weights();
        double variance = Figures.covariance(off, off, w);
        for (double[] trend : new double[][] {z, square}) {
            variance -= Math.pow(Figures.covariance(off, trend, w) / Figures.sigma(trend, w), 2);
        }
        return Math.sqrt(variance);
    }
}
