package org.beamweight.bundle.method.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.SliceFrame;

/**
 * The features of one bunch. The sizes below set what each counts for. They were tuned together on a linac's and a
 * wakefield's beam, so that slices, profiles and halo gain alike.
 */
final class Features {
    /** Stress on each slice's charge, centroid and sizes, which FELs and collective effects see most. */
    private static final double SLICE_MOMENTS = 3;

    /** Stress on a slice's cross moments. They are ten of its 21 sums, and at full stress would crowd out the sizes. */
    private static final double SLICE_CROSS = 1.2;

    /** Stress on a slice's waves, which together count for less than one of its moments. */
    private static final double SLICE_WAVES = 0.5;

    /** Stress on the bunch's moments. Their sums do not fade, so a sixth of a slice's stress holds them. */
    private static final double BUNCH_MOMENTS = 0.5;

    /** Stress on the bunch's waves, which together count about as much as its moments. */
    private static final double BUNCH_WAVES = 0.3;

    /** Stress on traits such as the charge state. No later step can correct them, so they count most. */
    private static final double TRAITS = 3;

    /** Waves in each slice. They bring its sums from 21 to 37, and its 100 pairs cannot balance many more. */
    private static final int SLICE_WAVE_COUNT = 8;

    /** Waves over the whole bunch. They take a third of a thorough walk's time. */
    private static final int BUNCH_WAVE_COUNT = 32;

    /** Points to which the features are fitted: enough to place a histogram's outermost bin, 1/7000 of the beam. */
    private static final int SAMPLE = 8192;

    /** The same for the coarser bins of a quick walk. */
    private static final int QUICK_SAMPLE = 2048;

    /** In sigmas. Beyond this, one outlier would take up the whole walk. */
    private static final double FARTHEST = 8;

    private final Candidates pool;
    private final SliceFrame slices;
    private final Frame bunch;
    private final List<Feature> basic = new ArrayList<>();
    private final List<Feature> all = new ArrayList<>();
    private final RankCells histograms;

    /** Fits the features to the rows {@code sorted}, which ascend along the first of the {@code varying} coordinates. */
    Features(PhaseSpace space, Candidates pool, int[] sorted, int[] varying, Effort most, Seed seed) {
        this.pool = pool;
        int[] sample = Indices.thinned(sorted, most.allFeatures ? SAMPLE : QUICK_SAMPLE);
        double[][] x = Indices.gather(pool.x, sample);
        double[] ones = Vectors.ones(sample.length);
        Moments moments = Moments.of(x, ones);
        slices = new SliceFrame(pool.x, sample, varying);
        bunch = new Frame(moments, varying);
        basic.add(new Products(Feature.Balance.IN_EACH_SLICE, SLICE_MOMENTS, most.allFeatures ? SLICE_CROSS : 0));
        basic.add(new Profiles(space, x, moments, varying));
        if (pool.traits.length > 0) {
            Frame traits = new Frame(Moments.of(Indices.gather(pool.traits, sample), ones));
            basic.add(new TraitValues(Feature.Balance.IN_TOTAL, traits));
            basic.add(new TraitValues(Feature.Balance.AS_HISTOGRAM, traits));
        }
        if (most.allFeatures) {
            all.addAll(basic);
            all.add(new Products(Feature.Balance.IN_TOTAL, BUNCH_MOMENTS, BUNCH_MOMENTS));
            all.add(Waves.of(
                    Feature.Balance.IN_EACH_SLICE, SLICE_WAVE_COUNT, slices.rank() - 1, SLICE_WAVES, seed.child(0)));
            all.add(Waves.of(Feature.Balance.IN_TOTAL, BUNCH_WAVE_COUNT, bunch.rank(), BUNCH_WAVES, seed.child(1)));
            Remainders.of(space, x, moments).ifPresent(all::add);
        }
        histograms = new RankCells(values(points(sample), Feature.Balance.AS_HISTOGRAM, false));
    }

    RankCells histograms() {
        return histograms;
    }

    Feature.Points points(int[] rows) {
        double[][] x = Indices.gather(pool.x, rows);
        double[][] u = slices.into(x);
        double[][] inSlice = limited(Arrays.copyOfRange(u, Math.min(1, u.length), u.length));
        // A quick walk needs the bunch's frame only for the amplitude, and makes do with that in the slice.
        double[][] inBunch = all.isEmpty() ? inSlice : limited(bunch.into(x, 0, rows.length));
        return new Feature.Points(x, Indices.gather(pool.traits, rows), inSlice, inBunch);
    }

    /** The columns of all features that are balanced in one way. With or without the {@code costly} ones. */
    double[][] values(Feature.Points points, Feature.Balance balance, boolean costly) {
        List<double[]> columns = new ArrayList<>();
        for (Feature feature : costly ? all : basic) {
            if (feature.balance() == balance) {
                Collections.addAll(columns, feature.values(points));
            }
        }
        return columns.toArray(double[][]::new);
    }

    /** Limits values in sigmas in place. What is not a number counts as zero. */
    static double[][] limited(double[][] columns) {
        for (double[] u : columns) {
            for (int i = 0; i < u.length; i++) {
                if (!(u[i] * u[i] <= FARTHEST * FARTHEST)) {
                    u[i] = Double.isNaN(u[i]) ? 0 : Math.copySign(FARTHEST, u[i]);
                }
            }
        }
        return columns;
    }

    private static double[][] frameOf(Feature.Balance balance, Feature.Points points) {
        return balance == Feature.Balance.IN_EACH_SLICE ? points.inSlice() : points.inBunch();
    }

    /** The charge, and the first and second moments. A cross size of 0 leaves those of two directions out. */
    private record Products(Balance balance, double size, double crossSize) implements Feature {
        @Override
        public double[][] values(Points points) {
            double[][] u = frameOf(balance, points);
            int n = points.size();
            List<double[]> columns = new ArrayList<>();
            double[] charge = new double[n];
            Arrays.fill(charge, size);
            columns.add(charge);
            for (int a = 0; a < u.length; a++) {
                columns.add(product(1, u[a], charge));
                for (int b = crossSize == 0 ? a : 0; b <= a; b++) {
                    columns.add(product(a == b ? size : crossSize, u[a], u[b]));
                }
            }
            return columns.toArray(double[][]::new);
        }

        private static double[] product(double factor, double[] a, double[] b) {
            double[] product = new double[a.length];
            for (int i = 0; i < product.length; i++) {
                product[i] = factor * a[i] * b[i];
            }
            return product;
        }
    }

    /** Plane waves in random directions, which see the shape in all dimensions at once. */
    private record Waves(Balance balance, double[][] cyclesPerSigma, double size) implements Feature {
        /** Waves of this length over 2 pi, in sigmas, see the distortions that a nonlinear beam line makes. */
        private static final double SCALE = 1.5;

        static Waves of(Balance balance, int count, int directions, double size, Seed seed) {
            ContinuousSampler gaussian = seed.gaussian();
            double[][] waves = new double[count][Math.max(0, directions)];
            for (double[] wave : waves) {
                Arrays.setAll(wave, k -> gaussian.sample() / (2 * Math.PI * SCALE));
            }
            return new Waves(balance, waves, size);
        }

        @Override
        public double[][] values(Points points) {
            double[][] u = frameOf(balance, points);
            double[][] columns = Vectors.columns(2 * cyclesPerSigma.length, points.size());
            for (int w = 0; w < cyclesPerSigma.length; w++) {
                double[] cycles = columns[2 * w];
                for (int k = 0; k < u.length; k++) {
                    Vectors.addScaled(cycles, cyclesPerSigma[w][k], u[k], cycles.length);
                }
                arches(cycles, 0.25, columns[2 * w + 1]);
                arches(cycles, 0, cycles);
            }
            return columns;
        }

        /** Parabolic arches stand in for a sine: they balance as well, and they vectorise. */
        private void arches(double[] cycles, double phase, double[] into) {
            double height = 8 * size;
            for (int i = 0; i < into.length; i++) {
                double t = cycles[i] + phase - Math.rint(cycles[i] + phase);
                into[i] = height * t * (1 - 2 * Math.abs(t));
            }
        }
    }

    /** Charge state and spin. */
    private record TraitValues(Balance balance, Frame frame) implements Feature {
        @Override
        public double[][] values(Points points) {
            double[][] u = limited(frame.into(points.traits(), 0, points.size()));
            for (double[] column : u) {
                Vectors.scale(column, TRAITS, column.length);
            }
            return u;
        }
    }
}
