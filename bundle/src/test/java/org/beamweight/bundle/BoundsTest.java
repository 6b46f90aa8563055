package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every new particle is one that the source could have held. */
class BoundsTest {
    @ParameterizedTest
    @EnumSource(Layout.class)
    void slowParticlesStayValidAndForwardInEveryLayout(Layout layout) {
        ArraySource source = Electrons.thermal(1000);
        for (int count : new int[] {40, 8000}) {
            ArraySource beam =
                    layout.restore(Beams.reweight(layout.store(source), count).particles());

            assertThat(Arrays.stream(beam.coordinate(5))).allMatch(uz -> uz > 0);
            assertWithin(beam, source, u -> u[3] / u[5], 0.02);
            assertWithin(beam, source, Electrons::kineticEnergy, 0.02);
        }
    }

    @ParameterizedTest
    @CsvSource({"30, local", "300, local", "10000, local", "10000, paper"})
    void aSignThatTheSourceSharesIsKept(int count, String jitter) {
        ArraySource source = Electrons.of(2000, 0.5, (g, random) ->
                new double[] {Math.abs(g[0]), g[1], -g[2] * g[2], 1e-3 * g[3], 1e-3 * g[4], 1e-3 * Math.abs(g[5])});

        ArraySource beam =
                Beams.reweight(source, count, "jitter", jitter, "phi", "5").particles();

        assertThat(range(beam, u -> u[0]).getMin()).isPositive();
        assertThat(range(beam, u -> u[2]).getMax()).isNegative();
        assertThat(range(beam, u -> u[5]).getMin()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 60, 500, 20_000})
    void noParticleLeavesTheOutlineInAnyView(int count) {
        ArraySource source = Electrons.of(3000, 0.5, (g, random) -> {
            double radius = Math.sqrt(random.nextDouble()) / Math.hypot(g[0], g[1]);
            return new double[] {
                radius * g[0], radius * g[1], random.nextDouble() + radius * g[0], g[3], g[4], 100 + random.nextDouble()
            };
        });

        ArraySource beam = Beams.reweight(source, count).particles();

        for (double degrees = 0; degrees < 180; degrees += 12.5) {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            assertWithin(beam, source, u -> cos * u[0] + sin * u[1], 0.015);
            assertWithin(beam, source, u -> cos * u[2] + sin * u[5], 0.015);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1500, 20_000})
    void coldPlasmaBesideAHotWakeStaysCold(int count) {
        ArraySource source = Electrons.of(6000, 0.3, (g, random) -> {
            double z = random.nextDouble();
            double heat = z > 0.7 ? 1e-4 : 2;
            return new double[] {g[0], g[1], z, heat * g[3], heat * g[4], heat * (g[5] + 0.5)};
        });
        ToDoubleFunction<ArraySource> temperature = beam -> {
            ArraySource ahead = Beams.where(beam, i -> beam.coordinate(2)[i] > 0.72);
            return Figures.sigma(ahead.coordinate(3), ahead.weights());
        };

        assertThat(temperature.applyAsDouble(Beams.reweight(source, count).particles()))
                .isCloseTo(temperature.applyAsDouble(source), withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"MOMENTA, 500", "MOMENTA, 5000", "SLOPES_AND_BETA_GAMMA, 500"})
    void oneEnergyStaysOneEnergy(Layout layout, int count) {
        ReweightResult result = Beams.reweight(layout.store(Electrons.shell(2000, 0)), count);

        assertThat(range(layout.restore(result.particles()), u -> Math.abs(Electrons.momentum(u) / 20 - 1))
                        .getMax())
                .isLessThan(1e-12);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("off by"));
    }

    /** On a tilted plane z follows from x, which must not stop the slow particles from yielding less. */
    @Test
    void slowParticlesStaySlowWhereTwoPositionsAreTied() {
        ArraySource source = Electrons.of(6000, 0, (g, random) -> {
            double heat = Math.pow(1e-5, random.nextDouble());
            return new double[] {g[0], g[1], 0.5 * g[0], heat * g[3], heat * g[4], heat * g[5]};
        });
        ToDoubleFunction<ArraySource> slow =
                beam -> Beams.average(beam, i -> Electrons.momentum(Electrons.row(beam, i)) < 1e-4 ? 1 : 0);

        assertThat(slow.applyAsDouble(Beams.reweight(source, 1500).particles()))
                .isCloseTo(slow.applyAsDouble(source), withinPercentage(15));
    }

    @Test
    void clonesStayOnAFoldedSheetEvenInItsTails() {
        ArraySource source = Electrons.of(10_000, 0, (g, random) ->
                new double[] {g[0], g[1], fold(g[5]) + 0.01 * g[2], 0.02 * g[3], 0.02 * g[4], 200 + 2 * g[5]});

        ArraySource beam = Beams.reweight(source, 60_000).particles();

        assertThat(range(beam, u -> Math.abs(u[2] - fold((u[5] - 200) / 2)) / 0.01)
                        .getMax())
                .as("in thicknesses")
                .isLessThan(8);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "40, 2"})
    void thePlanesOfALoadingGridAreNoBunches(int cellsToAWitness, int bunches) {
        ArraySource source = Electrons.of(8000, 0, (g, random) -> {
            double cell = Math.rint(4 * g[2]) + (random.nextBoolean() ? cellsToAWitness * 2 : 0);
            return new double[] {1e-6 * g[0], 1e-6 * g[1], 1e-6 * (cell + 1e-3 * g[5]), g[3], g[4], 1000 + g[5]};
        });

        assertThat(Beams.reweight(source, 2000).bunches()).isEqualTo(bunches);
    }

    @Test
    void norAreTheyWhenTheyArriveAtAScreen() {
        ArraySource beam = Electrons.of(8000, 0, (g, random) -> new double[] {
            1e-6 * g[0], 1e-6 * g[1], 3e-15 * (Math.rint(4 * g[2]) + 1e-3 * g[5]), g[3], g[4], 1000 + g[5]
        });
        ArraySource source = new ArraySource(
                beam.description().toBuilder()
                        .coordinates(Quantity.X, Quantity.Y, Quantity.T, Quantity.UX, Quantity.UY, Quantity.UZ)
                        .build(),
                IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new),
                beam.weights());

        assertThat(Beams.reweight(source, 2000).bunches()).isEqualTo(1);
    }

    @Test
    void thePapersJitterSaysWhenItLeavesTheValidRange() {
        ArraySource source = Layout.SLOPES_AND_KINETIC_ENERGY.store(Electrons.thermal(2000));

        ReweightResult result = Beams.reweight(source, 2000, "method", "paper", "phi", "5");

        long negative = Arrays.stream(result.particles().coordinate(5))
                .filter(energy -> energy < 0)
                .count();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith(negative + " particles have a value"));
    }

    private static double fold(double energy) {
        return 0.4 * energy - 0.7 * energy * energy;
    }

    /** {@code margin} is a share of the source's range. */
    static void assertWithin(ArraySource beam, ArraySource source, ToDoubleFunction<double[]> value, double margin) {
        DoubleSummaryStatistics before = range(source, value);
        DoubleSummaryStatistics after = range(beam, value);
        double beyond = margin * (before.getMax() - before.getMin());
        assertThat(after.getMin()).isGreaterThanOrEqualTo(before.getMin() - beyond);
        assertThat(after.getMax()).isLessThanOrEqualTo(before.getMax() + beyond);
    }

    private static DoubleSummaryStatistics range(ArraySource beam, ToDoubleFunction<double[]> value) {
        return Arrays.stream(Electrons.values(beam, value)).summaryStatistics();
    }
}
