package org.beamweight.bundle;

import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;

/** Test beams with a physical meaning. Each particle is x, y and z in m, and ux, uy and uz in units of mc. */
final class Electrons {
    static final BeamDescription NORMALISED = BeamDescription.named("electrons")
            .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.UX, Quantity.UY, Quantity.UZ)
            .species(Species.ELECTRON)
            .build();

    private Electrons() {}

    /** {@code particle} turns six Gaussian numbers into the six coordinates. */
    static ArraySource of(int n, double weightSpread, BiFunction<double[], Random, double[]> particle) {
        Random random = new Random(n);
        double[][] x = new double[6][n];
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            double[] one = particle.apply(
                    IntStream.range(0, 6)
                            .mapToDouble(c -> random.nextGaussian())
                            .toArray(),
                    random);
            for (int c = 0; c < 6; c++) {
                x[c][i] = one[c];
            }
            w[i] = Math.exp(weightSpread * random.nextGaussian());
        }
        return new ArraySource(NORMALISED, x, w);
    }

    /** As from a plasma: diverging, with a halo, a wide spectrum and a low-energy tail. */
    static ArraySource wakefield(int n) {
        return of(n, 0.5, (g, random) -> {
            double size = random.nextInt(20) == 0 ? 2.5 : 1;
            double energy = Math.exp(0.05 * g[5] - 0.04 * g[2] - 0.08 * random.nextExponential());
            return new double[] {
                1e-6 * size * g[0],
                1e-6 * size * g[1],
                1e-6 * (g[2] + 0.2 * g[2] * g[2]),
                size * (g[3] + 0.8 * g[0] / energy),
                size * (g[4] + 0.8 * g[1] / energy),
                500 * energy
            };
        });
    }

    /** On an RF crest, with a slice energy spread of 1/4000 of its whole spread. */
    static ArraySource linac(int n) {
        return of(n, 0.5, (g, random) -> new double[] {
            5e-5 * (g[0] + 0.3 * g[2] * g[2]),
            5e-5 * g[1],
            1e-4 * g[2],
            0.01 * (g[3] - g[0]),
            0.01 * (g[4] + 0.5 * g[1]),
            crest(1e-4 * g[2]) + 1e-3 * g[5]
        });
    }

    /** So long that uz falls to zero in its far tail, where the slopes ux/uz grow without limit. */
    static ArraySource overTheCrest(int n) {
        return of(n, 0.5, (g, random) -> new double[] {
            5e-5 * g[0], 5e-5 * g[1], 1e-4 * g[2], 0.02 * g[3], 0.02 * g[4], 200 * Math.cos(0.32 * g[2] - 0.35) + g[5]
        });
    }

    /** The linac's uz at a place along the bunch. */
    static double crest(double zMetres) {
        return 200 * Math.cos(1000 * zMetres - 0.2);
    }

    /** 10 MeV with a divergence of 20 mrad, so that a narrow energy spread is a thin shell of momenta. */
    static ArraySource shell(int n, double momentumSpread) {
        return of(n, 0, (g, random) -> {
            double xp = 0.02 * (g[3] + 0.3 * g[0]);
            double yp = 0.02 * (g[4] - 0.3 * g[1]);
            double uz = 20 * (1 + momentumSpread * g[5]) / Math.sqrt(1 + xp * xp + yp * yp);
            return new double[] {1e-4 * g[0], 1e-4 * g[1], 1e-4 * g[2], xp * uz, yp * uz, uz};
        });
    }

    /** An exponential spectrum of slow particles, so that many lie close to zero energy. */
    static ArraySource thermal(int n) {
        return of(n, 0.3, (g, random) -> {
            double uz = 0.1 * Math.sqrt(random.nextExponential());
            return new double[] {
                1e-3 * g[0], 1e-3 * g[1], 1e-3 * g[2], 0.05 * uz * (g[3] + g[0]), 0.05 * uz * (g[4] - g[1]), uz
            };
        });
    }

    static double momentum(double[] particle) {
        return Math.sqrt(particle[3] * particle[3] + particle[4] * particle[4] + particle[5] * particle[5]);
    }

    /** In units of the rest energy. */
    static double kineticEnergy(double[] particle) {
        double u = momentum(particle);
        return u * u / (1 + Math.sqrt(1 + u * u));
    }

    static double[] row(ArraySource beam, int i) {
        double[] particle = new double[6];
        for (int c = 0; c < 6; c++) {
            particle[c] = beam.coordinate(c)[i];
        }
        return particle;
    }

    /** A value for each particle. */
    static double[] values(ArraySource beam, ToDoubleFunction<double[]> value) {
        return IntStream.range(0, beam.weights().length)
                .mapToDouble(i -> value.applyAsDouble(row(beam, i)))
                .toArray();
    }
}
