package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.Ripples.SIGMA_Z;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Smoothing keeps real structure, and {@code auto} tells it from noise. */
class CutoffTest {
    private static final int ROWS = 20_000;
    private static final int COUNT = 40_000;

    @ParameterizedTest
    @ValueSource(strings = {"10um", "auto"})
    void longerWavesKeepTheirAmplitudeAndPhase(String smooth) {
        ArraySource source = Ripples.of(ROWS, 0, (g, random) -> {
            double[] u = Ripples.particle(g, modulated(random, 0.3, 40e-6));
            u[5] += 3 * Ripples.SPREAD * Math.sin(2 * Math.PI * u[2] / 30e-6);
            return u;
        });

        ArraySource beam = Ripples.bare(source, COUNT, "smooth", smooth).particles();

        assertSameWave(source, beam, 40e-6, u -> 1, 0.01);
        assertSameWave(source, beam, 30e-6, Ripples::offCrest, 0.015);
    }

    @Test
    void shorterWavesGo() {
        ArraySource source = Ripples.bunch(ROWS, 0, (g, random) -> modulated(random, 0.3, 19e-6));

        ArraySource beam = Ripples.bare(source, COUNT, "smooth", "22um").particles();

        assertThat(Ripples.wave(beam, 19e-6, u -> 1).abs()).isLessThan(1e-4);
    }

    @Test
    void autoKeepsAWeakLineFarBeyondTheEnvelope() {
        ArraySource source = Ripples.bunch(ROWS, 0, (g, random) -> modulated(random, 0.12, 8e-6));

        assertSameWave(source, auto(source).particles(), 8e-6, u -> 1, 0.02);
    }

    @Test
    void autoKeepsASpikeAndTheRestStaysQuiet() {
        ArraySource source = Ripples.bunch(
                ROWS,
                0,
                (g, random) -> random.nextInt(20) == 0 ? 3e-4 + 1e-6 * g[2] : 8e-4 * (random.nextDouble() - 0.5));

        ReweightResult result = auto(source);

        ArraySource beam = result.particles();
        assertThat(Ripples.shareNear(beam, 3e-4, 0.7e-6))
                .isCloseTo(Ripples.shareNear(source, 3e-4, 0.7e-6), withinPercentage(6));
        assertThat(Ripples.ofCurrent(beam)).isLessThan(1e-2);
        assertThat(Ripples.shareNear(beam, -3.9e-4, 1e-5))
                .isCloseTo(Ripples.shareNear(source, -3.9e-4, 1e-5), withinPercentage(8));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("spike"));
    }

    @Test
    void autoKeepsAMismatchThatTurnsAlongAFlatTop() {
        ArraySource source = Ripples.of(ROWS, 0, (g, random) -> {
            double[] u = Ripples.particle(g, 4e-4 * (random.nextDouble() - 0.5));
            u[4] += 0.02 * g[1] * Math.sin(2 * Math.PI * u[2] / 1e-4);
            return u;
        });

        assertSameWave(source, auto(source).particles(), 1e-4, u -> u[1] * u[4], 0.1);
    }

    @Test
    void autoIsNotFooledByMirrorsClonesOrStrays() {
        ArraySource few = Ripples.gaussian(3000, 0);
        double[][] flipped = new double[6][3000];
        for (int c = 0; c < 6; c++) {
            for (int i = 0; i < 3000; i++) {
                flipped[c][i] = few.coordinate(c)[i] * (c == 1 || c == 4 ? -1 : 1);
            }
        }
        ArraySource mirrored = Beams.joined(few, new ArraySource(few.description(), flipped, few.weights()));
        ArraySource withStrays = Ripples.bunch(3000, 0, (g, random) -> SIGMA_Z * g[2]);
        withStrays.coordinate(2)[0] = 30 * SIGMA_Z;
        withStrays.coordinate(2)[1] = -3000 * SIGMA_Z;

        for (ArraySource source : new ArraySource[] {
            Ripples.charged(Beams.joined(mirrored, mirrored), Ripples.REAL_COUNT),
            Beams.reweight(few, 24_000, "exactMoments", "false").particles(),
            Beams.reweight(few, 24_000, "method", "paper").particles(),
            withStrays
        }) {
            ReweightResult result = auto(source);

            assertThat(result.cutoffs()).anyMatch(cutoff -> cutoff.valueSI() > 0.25 * SIGMA_Z);
            assertThat(Ripples.ofCurrent(result.particles())).isLessThan(1e-3);
            assertThat(result.warnings()).noneMatch(warning -> warning.contains("blur") || warning.contains("spike"));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 2})
    void aFoldGetsAWarning(double reach) {
        // The three branches overlap where the cubic turns back.
        ArraySource source = Ripples.of(ROWS, 0, (g, random) -> {
            double along = 4 * random.nextDouble() - 2;
            double[] u = Ripples.particle(g, SIGMA_Z * (along * along * along - 0.75 * reach * reach * along));
            u[5] = 200 + 2 * along + 0.01 * g[5];
            return u;
        });

        assertThat(Ripples.bare(source, ROWS, "smooth", "50um").warnings())
                .anyMatch(warning -> warning.contains("blurs a fold"));
    }

    private static ReweightResult auto(ArraySource source) {
        return Ripples.bare(source, COUNT, "smooth", "auto");
    }

    private static double modulated(Random random, double depth, double wavelength) {
        while (true) {
            double z = SIGMA_Z * random.nextGaussian();
            if (random.nextDouble() * (1 + depth) < 1 + depth * Math.cos(2 * Math.PI * z / wavelength)) {
                return z;
            }
        }
    }

    private static void assertSameWave(
            ArraySource source,
            ArraySource beam,
            double wavelength,
            ToDoubleFunction<double[]> value,
            double tolerance) {
        assertThat(Ripples.wave(beam, wavelength, value)
                        .divide(Ripples.wave(source, wavelength, value))
                        .subtract(1)
                        .abs())
                .isLessThan(tolerance);
    }
}
