package org.beamweight.bundle.edit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.bundle.job.ClassPathJobs;

/** A beam in memory, with its figures summed plainly and apart from the product's statistics. */
record Probe(ArraySource beam) {
    static final JobService JOBS = new ClassPathJobs();
    static final double MC = Species.ELECTRON.massKg() * Units.C;

    /** Electrons of 100 mc with a 5% spread, a beta near 1 mm, unequal weights and ids, at the time 0. */
    static Probe bunch(int rows, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[6][rows];
        double[] w = new double[rows];
        for (int i = 0; i < rows; i++) {
            x[2][i] = 1e-4 + 2e-6 * random.nextGaussian();
            x[5][i] = MC * (100 + 4 * random.nextGaussian() + 1.5e6 * (x[2][i] - 1e-4));
            for (int plane = 0; plane < 2; plane++) {
                x[plane][i] = 1e-6 * (3 + random.nextGaussian());
                x[3 + plane][i] = x[5][i] * (1e-3 * random.nextGaussian() + 500 * x[plane][i]);
            }
            w[i] = 1000 * (1 + random.nextDouble());
        }
        BeamDescription electrons = BeamDescription.named("bunch" + seed)
                .species(Species.ELECTRON)
                .weightUnit(WeightUnit.PARTICLES)
                .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.PX, Quantity.PY, Quantity.PZ)
                .records(List.of(new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED)))
                .reference(ReferenceParticle.of(100, 0, Double.NaN))
                .build();
        return new Probe(new ArraySource(
                electrons, x, w, new long[][] {LongStream.range(0, rows).toArray()}, new byte[rows]));
    }

    /** Names and values in turn. */
    static JobOptions options(String... pairs) {
        JobOptions options = JobOptions.defaults().with("threads", "1");
        for (int i = 0; i < pairs.length; i += 2) {
            options = options.with(pairs[i], pairs[i + 1]);
        }
        return options;
    }

    static Probe edited(Probe source, String... pairs) {
        return of(JOBS.select(source.beam, options(pairs), note -> {}));
    }

    static Probe of(JobBeam beam) {
        return new Probe(ArraySource.copyOf(beam.particles()));
    }

    /** A layout at one plane, whose momentum is in these forms. */
    static Layout screen(Quantity... momenta) {
        return new Layout() {
            @Override
            public String name() {
                return "a screen";
            }

            @Override
            public Sampling sampling() {
                return Sampling.SCREEN;
            }

            @Override
            public List<Coordinate> coordinates(BeamDescription beam) {
                return Stream.concat(Stream.of(Quantity.X, Quantity.Y, Quantity.T), Stream.of(momenta))
                        .map(Coordinate::of)
                        .toList();
            }
        };
    }

    Probe in(Layout layout, String... pairs) {
        return of(JOBS.select(beam, layout, options(pairs), note -> {}));
    }

    Probe describedAs(UnaryOperator<BeamDescription.Builder> change) {
        return new Probe(ArraySource.copyOf(
                beam.describedAs(change.apply(beam.description().toBuilder()).build())));
    }

    double[] get(String symbol) {
        double[][] columns = IntStream.range(0, beam.description().coordinates().size())
                .mapToObj(beam::coordinate)
                .toArray(double[][]::new);
        return new Kinematics(beam.description())
                .of(columns, beam.weights().length)
                .get(Variable.withSymbol(symbol).orElseThrow());
    }

    double mean(String symbol) {
        double[] values = get(symbol);
        return average(i -> values[i]);
    }

    double covariance(String first, String second) {
        double[] a = get(first);
        double[] b = get(second);
        double meanA = mean(first);
        double meanB = mean(second);
        return average(i -> (a[i] - meanA) * (b[i] - meanB));
    }

    double area(String first, String second) {
        return Math.sqrt(
                covariance(first, first) * covariance(second, second) - Math.pow(covariance(first, second), 2));
    }

    /** The largest difference from another beam in one variable, over that variable's rms value. */
    double change(String symbol, Probe other) {
        double[] a = get(symbol);
        double[] b = other.get(symbol);
        return IntStream.range(0, a.length)
                        .mapToDouble(i -> Math.abs(a[i] - b[i]))
                        .max()
                        .orElseThrow()
                / Math.sqrt(average(i -> a[i] * a[i]));
    }

    private double average(IntToDoubleFunction value) {
        double[] w = beam.weights();
        return IntStream.range(0, w.length)
                        .mapToDouble(i -> w[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(w).sum();
    }
}
