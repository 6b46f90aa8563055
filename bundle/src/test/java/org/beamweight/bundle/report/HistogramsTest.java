package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.api.Variable.KINETIC_ENERGY;
import static org.beamweight.api.Variable.T;
import static org.beamweight.api.Variable.X;
import static org.beamweight.api.Variable.Y;
import static org.beamweight.api.Variable.Z;

import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.Axis;
import org.beamweight.bundle.physics.BeamHistograms;
import org.beamweight.bundle.physics.BeamHistograms.Plane;
import org.beamweight.bundle.physics.Range;
import org.junit.jupiter.api.Test;

class HistogramsTest {
    private static final double PARTICLES = Beams.COULOMBS / Units.E;
    private static final double REST_JOULES = Species.ELECTRON.massKg() * Units.C * Units.C;

    @Test
    void aProfileIsTheGaussianThatWasDrawnFrom() {
        BeamHistograms histograms = Beams.histograms(Beams.bunch(100_000));

        Axis axis = histograms.axis(X);
        double[] profile = histograms.profile(X);
        for (int bin = 0; bin < profile.length; bin++) {
            double sigmas = (axis.range().low() + (bin + 0.5) * axis.binWidth()) / 20e-6;
            double expected =
                    100_000 * axis.binWidth() / 20e-6 * Math.exp(-sigmas * sigmas / 2) / Math.sqrt(2 * Math.PI);
            assertThat(profile[bin] / PARTICLES * 100_000).isCloseTo(expected, within(2 + 5 * Math.sqrt(expected)));
        }
    }

    @Test
    void slicesHaveTheirOwnEmittancesAndTheSpreadWithoutTheChirp() {
        ArraySource beam = Beams.bunch(100_000);
        Figures.Binned binned = new Figures.Binned("", Beams.measured(beam).get(0), Beams.histograms(beam));

        // A slice has 2,200 particles, so 10% is over four standard errors.
        for (int slice = 2; slice < 46; slice++) {
            assertThat(binned.sliceValues("norm_emit_x")[slice]).isCloseTo(2e-6, withinPercentage(10));
            assertThat(binned.sliceValues("norm_emit_y")[slice]).isCloseTo(0.5e-6, withinPercentage(10));
            assertThat(binned.sliceValues("sigma_energy")[slice]).isCloseTo(0.1 * REST_JOULES, withinPercentage(10));
        }
        assertThat(binned.sliceValues("norm_emit_x")[0]).as("beyond the tail").isNaN();
    }

    @Test
    void weightsCountAndLostRowsDoNot() {
        byte[] status = {ParticleBlock.ALIVE, ParticleBlock.LOST, ParticleBlock.ALIVE, ParticleBlock.ALIVE};
        ArraySource beam = new ArraySource(
                Beams.electrons(Quantity.X, Quantity.Y).build(),
                new double[][] {{0, Double.NaN, 1, 50}, {2, Double.NaN, 0, 50}},
                new double[] {3, 7, 1, 0},
                new long[0][],
                status);

        BeamHistograms histograms = Beams.histograms(beam);

        double[][] cells = histograms.density(new Plane(X, Y));
        assertThat(cells[0][31]).isEqualTo(3);
        assertThat(cells[31][0]).isEqualTo(1);
        assertThat(Arrays.stream(cells).flatMapToDouble(Arrays::stream).sum()).isEqualTo(4);
        // The axis runs from 0.2 below log10(1) to 0.2 above log10(3), in 48 bins.
        assertThat(histograms.weightCounts()[10]).isEqualTo(1);
        assertThat(histograms.weightCounts()[37]).isEqualTo(1);
    }

    @Test
    void theEnergyAxisOfAPlasmaReachesABunchOfThreeParticles() {
        BeamHistograms histograms = Beams.histograms(Beams.plasma(200_000, 3));

        double[] spectrum = histograms.profile(KINETIC_ENERGY);
        assertThat(histograms.axis(KINETIC_ENERGY).range().high()).isGreaterThan(199 * REST_JOULES);
        assertThat(Arrays.stream(spectrum).skip(spectrum.length / 2).sum())
                .isCloseTo(3 * PARTICLES / 200_000, withinPercentage(1e-9));
    }

    @Test
    void aWitnessOfOnePerCentIsOnTheAxisAndOneStrayIsNot() {
        ArraySource beam = Beams.of(Beams.electrons(Quantity.X, Quantity.Z), 10_000, (i, random) ->
                new double[] {i == 0 ? 1e6 : random.nextGaussian(), random.nextGaussian() - (i < 100 ? 80 : 0)});

        BeamHistograms histograms = Beams.histograms(beam);

        assertThat(histograms.axis(X).range().high()).isBetween(3.0, 8.0);
        assertThat(Arrays.stream(histograms.profile(Z)).sum()).isCloseTo(PARTICLES, withinPercentage(1e-9));
    }

    @Test
    void aShortBunchThatArrivesLateKeepsItsShape() {
        Coordinate late = Coordinate.of(Quantity.T).withOffset(1);
        ArraySource beam = Beams.of(Beams.electrons().coordinates(List.of(late)), 10_000, (i, random) ->
                new double[] {(i - 4999.5) * 1e-19});

        double[] profile = Beams.histograms(beam).profile(T);

        for (int bin = 4; bin < profile.length - 4; bin++) {
            assertThat(profile[bin]).isCloseTo(PARTICLES * 1.06 / 96, withinPercentage(2));
        }
    }

    @Test
    void twoBeamsShareTheirBinsUnlessOneWouldVanishInThem() {
        List<MeasuredBeam> beams = Beams.measured(
                Beams.of(Beams.electrons(Quantity.X, Quantity.Y), 11, (i, random) -> new double[] {i, i}),
                Beams.of(Beams.electrons(Quantity.X, Quantity.Y), 11, (i, random) -> new double[] {2 * i, 100 * i}));

        assertThat(Axes.of(X, beams, 32)).extracting(Axis::range).containsOnly(new Range(0, 20).widened(0.03));
        assertThat(Axes.of(Y, beams, 32))
                .extracting(Axis::range)
                .containsExactly(new Range(0, 10).widened(0.03), new Range(0, 1000).widened(0.03));
    }
}
