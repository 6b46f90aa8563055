package org.beamweight.bundle;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;

/** Test beams, and plain two-pass statistics that share nothing with the product's. */
final class Beams {
    static final BeamDescription SIX_D = BeamDescription.named("beam")
            .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.PX, Quantity.PY, Quantity.PZ)
            .build();

    private Beams() {}

    /** Uniform within 4 sigma, with Gaussian weights. */
    static ArraySource paper(int n) {
        Random random = new Random(0);
        double[][] x = new double[6][];
        Arrays.setAll(x, c -> random.doubles(n, -4, 4).toArray());
        double[] w = new double[n];
        Arrays.setAll(
                w,
                i -> Math.exp(-0.5
                        * Stream.of(x)
                                .mapToDouble(column -> column[i] * column[i])
                                .sum()));
        return new ArraySource(SIX_D, x, w);
    }

    /** A bent bunch on an RF crest, whose slice energy spread is a hundredth of its whole spread. */
    static ArraySource chirped(int n, long seed, double weightSpread) {
        Random random = new Random(seed);
        double[][] x = new double[6][n];
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            for (double[] column : x) {
                column[i] = random.nextGaussian();
            }
            x[0][i] += 0.4 * x[2][i] * x[2][i];
            x[3][i] -= 0.7 * x[0][i];
            x[5][i] = 100 - x[2][i] * x[2][i] + 0.01 * x[5][i];
            w[i] = Math.exp(weightSpread * random.nextGaussian());
        }
        return new ArraySource(SIX_D, x, w);
    }

    static ArraySource joined(ArraySource a, ArraySource b) {
        double[][] x = new double[6][];
        Arrays.setAll(
                x,
                c -> DoubleStream.concat(Arrays.stream(a.coordinate(c)), Arrays.stream(b.coordinate(c)))
                        .toArray());
        return new ArraySource(
                SIX_D,
                x,
                DoubleStream.concat(Arrays.stream(a.weights()), Arrays.stream(b.weights()))
                        .toArray());
    }

    static ArraySource where(ArraySource beam, IntPredicate test) {
        int[] rows = IntStream.range(0, beam.weights().length).filter(test).toArray();
        double[][] x = new double[beam.description().coordinates().size()][];
        Arrays.setAll(
                x,
                c -> Arrays.stream(rows).mapToDouble(i -> beam.coordinate(c)[i]).toArray());
        return new ArraySource(
                beam.description().toBuilder().records(List.of()).build(),
                x,
                Arrays.stream(rows).mapToDouble(i -> beam.weights()[i]).toArray());
    }

    static double weight(ArraySource beam) {
        return Arrays.stream(beam.weights()).sum();
    }

    static double average(ArraySource beam, IntToDoubleFunction value) {
        return IntStream.range(0, beam.weights().length)
                        .mapToDouble(i -> beam.weights()[i] * value.applyAsDouble(i))
                        .sum()
                / weight(beam);
    }

    static double mean(ArraySource beam, int c) {
        return average(beam, i -> beam.coordinate(c)[i]);
    }

    static double covariance(ArraySource beam, int a, int b) {
        double meanA = mean(beam, a);
        double meanB = mean(beam, b);
        return average(beam, i -> (beam.coordinate(a)[i] - meanA) * (beam.coordinate(b)[i] - meanB));
    }

    static double sigma(ArraySource beam, int c) {
        return Math.sqrt(covariance(beam, c, c));
    }

    static double emittance(ArraySource beam) {
        return Math.sqrt(covariance(beam, 0, 0) * covariance(beam, 3, 3) - Math.pow(covariance(beam, 0, 3), 2));
    }

    /** The energy spread of a slice of a chirped beam, about its crest and a straight line in z. */
    static double sliceSpread(ArraySource slice) {
        double[] z = slice.coordinate(2);
        double[] offCrest = IntStream.range(0, z.length)
                .mapToDouble(i -> slice.coordinate(5)[i] + z[i] * z[i])
                .toArray();
        ArraySource plane = new ArraySource(SIX_D, new double[][] {z, z, z, offCrest, z, z}, slice.weights());
        return emittance(plane) / sigma(plane, 0);
    }

    static ReweightResult reweight(ParticleSource beam, int count, String... options) {
        ReweightRequest request = ReweightRequest.defaults().withCount(count);
        for (int i = 0; i < options.length; i += 2) {
            request = request.with(options[i], options[i + 1]);
        }
        return new ReweightingService().reweight(beam, request);
    }
}
