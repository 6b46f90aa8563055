package org.beamweight.bundle;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.beamweight.api.ArraySource;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.reweight.ReweightResult;

/** A linac's bunch of 100 um rms, and its noise over the shot noise of its real particles, at 2 to 10 um. */
final class Ripples {
    static final double SIGMA_Z = 1e-4;

    /** The slice spread of uz, which is 1/60 of what the crest's curvature adds. */
    static final double SPREAD = 0.02;

    /** 100 pC. */
    static final double REAL_COUNT = 6.24e8;

    private static final double WINDOW = 3 * SIGMA_Z;
    private static final int CELLS = 1 << 15;

    private Ripples() {}

    static ArraySource gaussian(int n, double weightSpread) {
        return bunch(n, weightSpread, (g, random) -> SIGMA_Z * g[2]);
    }

    /** With the z that {@code place} gives each particle. */
    static ArraySource bunch(int n, double weightSpread, BiFunction<double[], Random, Double> place) {
        return of(n, weightSpread, (g, random) -> particle(g, place.apply(g, random)));
    }

    static ArraySource of(int n, double weightSpread, BiFunction<double[], Random, double[]> particle) {
        return charged(Electrons.of(n, weightSpread, particle), REAL_COUNT);
    }

    /** The bunch is bent, and wider at its head. */
    static double[] particle(double[] g, double z) {
        double s = z / SIGMA_Z;
        double x = g[0] * (1 + 0.3 * Math.tanh(s)) + 0.3 * Math.min(25, s * s);
        return new double[] {5e-5 * x, 5e-5 * g[1], z, 0.01 * (g[3] - x), 0.01 * g[4], crest(z) + SPREAD * g[5]};
    }

    static double crest(double z) {
        return 200 * Math.cos(1000 * z - 0.2);
    }

    /** In slice spreads. */
    static double offCrest(double[] particle) {
        return (Electrons.momentum(particle) - crest(particle[2])) / SPREAD;
    }

    static ArraySource charged(ArraySource beam, double realCount) {
        double factor = realCount / Beams.weight(beam);
        return new ArraySource(
                Electrons.NORMALISED.toBuilder()
                        .weightUnit(WeightUnit.PARTICLES)
                        .build(),
                IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new),
                Arrays.stream(beam.weights()).map(w -> w * factor).toArray());
    }

    /** Quiet loading sets places and energies anew, so most tests can spare the jitter's time. */
    static ReweightResult unjittered(ArraySource source, int count, String... options) {
        return Beams.reweight(
                source,
                count,
                Stream.concat(Stream.of("jitter", "none"), Stream.of(options)).toArray(String[]::new));
    }

    /** Without the final correction either. */
    static ReweightResult bare(ArraySource source, int count, String... options) {
        return unjittered(
                source,
                count,
                Stream.concat(Stream.of("exactMoments", "false"), Stream.of(options))
                        .toArray(String[]::new));
    }

    static double ofCurrent(ArraySource beam) {
        return power(spectrum(beam, u -> u[2], u -> 1));
    }

    static double ofEnergy(ArraySource beam) {
        return power(spectrum(beam, u -> u[2], Ripples::offCrest));
    }

    /** Of the current, once an R56 has moved each particle by this length for each slice spread. */
    static double behindR56(ArraySource beam, double metres) {
        return power(spectrum(beam, u -> u[2] + metres * offCrest(u), u -> 1));
    }

    static double power(Complex[] modes) {
        return Arrays.stream(modes)
                .mapToDouble(b -> b.abs() * b.abs())
                .average()
                .orElseThrow();
    }

    /** Seen through a smooth window over the middle 300 um, since the sparse tails cannot be quiet. */
    static Complex[] spectrum(ArraySource beam, ToDoubleFunction<double[]> place, ToDoubleFunction<double[]> value) {
        double[] grid = new double[CELLS];
        double randomPower = 0;
        for (int i = 0; i < beam.weights().length; i++) {
            double[] particle = Electrons.row(beam, i);
            double along = place.applyAsDouble(particle) / WINDOW + 0.5;
            if (along > 0 && along < 1) {
                double seen = value.applyAsDouble(particle) * Math.pow(Math.pow(Math.sin(Math.PI * along), 2), 2);
                int cell = (int) (along * CELLS);
                double upper = along * CELLS - cell;
                grid[cell] += beam.weights()[i] * seen * (1 - upper);
                grid[(cell + 1) % CELLS] += beam.weights()[i] * seen * upper;
                randomPower += beam.weights()[i] * seen * seen;
            }
        }
        double scale = Math.sqrt(randomPower);
        Complex[] modes = new FastFourierTransformer(DftNormalization.STANDARD).transform(grid, TransformType.FORWARD);
        return Arrays.stream(modes, (int) (WINDOW / 10e-6), (int) (WINDOW / 2e-6))
                .map(mode -> mode.divide(scale))
                .toArray(Complex[]::new);
    }

    /** The mean of value times exp(ikz), over the middle of the bunch. */
    static Complex wave(ArraySource beam, double wavelength, ToDoubleFunction<double[]> value) {
        ToDoubleFunction<double[]> seen = u -> value.applyAsDouble(u) * Math.exp(-Math.pow(u[2] / SIGMA_Z / 1.5, 4));
        return new Complex(
                mean(beam, u -> seen.applyAsDouble(u) * Math.cos(2 * Math.PI * u[2] / wavelength)),
                mean(beam, u -> seen.applyAsDouble(u) * Math.sin(2 * Math.PI * u[2] / wavelength)));
    }

    static double mean(ArraySource beam, ToDoubleFunction<double[]> value) {
        return Figures.mean(Electrons.values(beam, value), beam.weights());
    }

    /** The share of the charge within a distance of z. */
    static double shareNear(ArraySource beam, double z, double distance) {
        return mean(beam, u -> Math.abs(u[2] - z) < distance ? 1 : 0);
    }
}
