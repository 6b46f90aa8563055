package org.beamweight.host.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.stats.BeamMoments;

/** What the figures need of one beam in Cartesian coordinates, gathered in one pass. */
final class Histograms {
    static final int DENSITY_BINS = 72;
    static final int SLICES = 48;
    static final int WEIGHT_BINS = 48;

    /** Below this equivalent count, a slice's spreads are mostly noise. */
    private static final double MIN_SLICE_COUNT = 10;

    /** The share of the charge in each bin, by plane, then x, then y. */
    final double[][][] densities;

    final double[] weightCounts = new double[WEIGHT_BINS];

    private final Slice[] slices = Stream.generate(Slice::new).limit(SLICES).toArray(Slice[]::new);

    /** Sums about the first particle of a slice, of the position along the bunch, x, px and kinetic energy. */
    private static final class Slice {
        private final double[] origin = new double[4];
        private final double[] sums = new double[4];
        private final double[][] products = new double[4][4];
        private double weight;
        private double squaredWeights;

        void add(double w, double[] values) {
            for (int a = 0; a < values.length; a++) {
                origin[a] = weight == 0 ? values[a] : origin[a];
                sums[a] += w * (values[a] - origin[a]);
                for (int b = 0; b <= a; b++) {
                    products[a][b] += w * (values[a] - origin[a]) * (values[b] - origin[b]);
                }
            }
            weight += w;
            squaredWeights += w * w;
        }

        double covariance(int a, int b) {
            return weight * weight < MIN_SLICE_COUNT * squaredWeights
                    ? Double.NaN
                    : products[a][b] / weight - sums[a] / weight * (sums[b] / weight);
        }
    }

    /** {@code logWeights} is the range of the weight histogram, as the log10 of a share of the total. */
    Histograms(ParticleSource beam, BeamMoments moments, List<Axis[]> planes, Axis along, double[] logWeights) {
        densities = new double[planes.size()][DENSITY_BINS][DENSITY_BINS];
        double mc = beam.description().species().map(Species::massKg).orElse(Double.NaN) * Units.C;
        double[] values = new double[4];
        beam.forEachBlock(ParticleBlock.Content.COORDINATES, (first, rows, block) -> {
            double[][] s = block.coordinates();
            for (int i = 0; i < rows; i++) {
                if (!block.isLive(i)) {
                    continue;
                }
                double share = block.weights()[i] / moments.totalWeight();
                for (int p = 0; p < densities.length; p++) {
                    int x = bin(planes.get(p)[0], moments, s, i, DENSITY_BINS);
                    int y = bin(planes.get(p)[1], moments, s, i, DENSITY_BINS);
                    if (x >= 0 && y >= 0) {
                        densities[p][x][y] += share;
                    }
                }
                int slice = bin(along, moments, s, i, SLICES);
                values[0] = s[along.column()][i];
                values[1] = s[0][i];
                values[2] = s[4][i] / mc;
                values[3] = Units.C * Math.sqrt(s[4][i] * s[4][i] + s[5][i] * s[5][i] + s[6][i] * s[6][i] + mc * mc);
                if (slice >= 0) {
                    slices[slice].add(share, values);
                }
                int weightBin =
                        (int) ((Math.log10(share) - logWeights[0]) / (logWeights[1] - logWeights[0]) * WEIGHT_BINS);
                weightCounts[Math.max(0, Math.min(WEIGHT_BINS - 1, weightBin))]++;
            }
        });
    }

    double[] sliceShares() {
        return each(slice -> slice.weight);
    }

    /** The normalised horizontal emittance of each slice, in m. */
    double[] sliceEmittances() {
        return each(slice -> Math.sqrt(
                Math.max(0, slice.covariance(1, 1) * slice.covariance(2, 2) - Math.pow(slice.covariance(2, 1), 2))));
    }

    /** The energy spread of each slice about its own linear chirp, in J. */
    double[] sliceEnergySpreads() {
        return each(slice -> Math.sqrt(Math.max(
                0, slice.covariance(3, 3) - Math.pow(slice.covariance(3, 0), 2) / slice.covariance(0, 0))));
    }

    private double[] each(ToDoubleFunction<Slice> value) {
        return Stream.of(slices).mapToDouble(value).toArray();
    }

    private static int bin(Axis axis, BeamMoments moments, double[][] s, int i, int bins) {
        return axis.bin(s[axis.column()][i] - (axis.centred() ? moments.mean(axis.column()) : 0), bins);
    }
}
