package org.beamweight.bundle.method;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;

/** What halving balances in each slice: charge, first and second moments, and a few waves that see the shape. */
final class Features {
    private static final int WAVES = 12;
    private static final double WAVE_SCALE_SIGMAS = 1.5;
    private static final double WAVE_AMPLITUDE = 1.5;

    /** Beyond this, one outlier would take up the whole walk. */
    private static final double MAX_SIGMAS = 8;

    private final int directions;
    private final double[][] cyclesPerSigma;

    /** Features of the slice frame's directions after the first. */
    Features(int rank, boolean withWaves, Seed seed) {
        directions = rank - 1;
        ContinuousSampler gaussian = seed.gaussian();
        cyclesPerSigma = new double[withWaves ? WAVES : 0][directions];
        for (double[] wave : cyclesPerSigma) {
            Arrays.setAll(wave, k -> gaussian.sample() / (2 * Math.PI * WAVE_SCALE_SIGMAS));
        }
    }

    int count() {
        return 1 + directions + directions * (directions + 1) / 2 + 2 * cyclesPerSigma.length;
    }

    /** The features of points in the slice frame, times their h, by feature and then point. */
    void evaluate(double[][] u, double[] h, double[][] features) {
        int n = h.length;
        int f = 0;
        System.arraycopy(h, 0, features[f++], 0, n);
        for (int a = 1; a <= directions; a++) {
            limit(u[a], n);
            double[] linear = features[f++];
            Vectors.multiply(u[a], h, linear, n);
            for (int b = 1; b <= a; b++) {
                Vectors.multiply(linear, u[b], features[f++], n);
            }
        }
        double[] cycles = new double[n];
        for (double[] wave : cyclesPerSigma) {
            Arrays.fill(cycles, 0);
            for (int k = 0; k < directions; k++) {
                Vectors.addScaled(cycles, wave[k], u[k + 1], n);
            }
            wave(cycles, 0, h, features[f++], n);
            wave(cycles, 0.25, h, features[f++], n);
        }
    }

    private static void limit(double[] u, int n) {
        for (int i = 0; i < n; i++) {
            if (u[i] * u[i] > MAX_SIGMAS * MAX_SIGMAS) {
                u[i] = Math.copySign(MAX_SIGMAS, u[i]);
            }
        }
    }

    /** Parabolic arches stand in for a sine: they balance as well, and they vectorise. */
    private static void wave(double[] cycles, double phase, double[] h, double[] into, int n) {
        for (int i = 0; i < n; i++) {
            double t = cycles[i] + phase - Math.rint(cycles[i] + phase);
            into[i] = 8 * WAVE_AMPLITUDE * t * (1 - 2 * Math.abs(t)) * h[i];
        }
    }
}
