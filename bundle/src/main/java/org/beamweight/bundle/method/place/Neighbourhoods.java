package org.beamweight.bundle.method.place;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.KdTree;
import org.beamweight.bundle.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Random steps for the parents of one bunch, in its slice frame. Across the axis a step is a kick with the covariance
 * of the nearest neighbours, and a pull towards their centre of charge that cancels the added variance. Along the
 * axis it is of the order of one particle spacing.
 */
final class Neighbourhoods {
    /** Neighbours of each parent. Four for each dimension are about the fewest that give a usable covariance. */
    private static final int NEIGHBOURS = 24;

    /** Gaps averaged for the local spacing; a single gap is often near zero. */
    private static final int SPACING_RANKS = 3;

    /** Rms step along the bunch, in local spacings. It fills the gaps between parents, so clones form no comb. */
    private static final double AXIS_SPACINGS = 4;

    /** In sigmas: ten times the spacing at a Gaussian's peak. Longer moves in the tails would shift the moments. */
    private static final double MAX_SPACING_TIMES_COUNT = 25;

    /** A share of a direction's variance below this is rounding. */
    private static final double NO_EXTENT = 1e-12;

    /** The most parents whose neighbours are always kept, in 14 MB. The guard, the trial and the split all ask for them. */
    private static final int ALWAYS_REMEMBERED = 1 << 17;

    /** Kicks in a far tail are cut to this share. Few particles hold it, and a halo that has a direction keeps it. */
    private static final double FAR_KICK = 0.4;

    private final double[][] u;
    private final double[] charges;
    private final KdTree tree;

    /** By parent, whether it lies in a far tail. */
    private boolean[] far;

    /** By parent, the neighbours that have been found, if they are kept. */
    private @Nullable AtomicReferenceArray<int[]> remembered;

    /** {@code u} holds the parents in the slice frame, in order along the axis. */
    Neighbourhoods(double[][] u, double[] charges) {
        this.u = u;
        this.charges = charges;
        tree = new KdTree(u);
        far = new boolean[charges.length];
        if (charges.length <= ALWAYS_REMEMBERED) {
            remember();
        }
    }

    /** From now on, searches for each parent's neighbours only once. Call it before any thread has a cursor. */
    void remember() {
        if (remembered == null) {
            remembered = new AtomicReferenceArray<>(charges.length);
        }
    }

    /** From now on, shortens the kicks of these parents. Call it before any thread has a cursor. */
    void shortenKicks(boolean[] parents) {
        far = parents;
    }

    /** A cursor for one thread, which draws its kicks from {@code random}. */
    Cursor cursor(UniformRandomProvider random) {
        return new Cursor(random);
    }

    /** The step that a kick and a pull make at a width from 0 to 1. */
    static double step(double kick, double pull, double width) {
        return width * kick + pullFor(width) * pull;
    }

    /** The pull that would cancel a kick's variance, if a neighbourhood were the whole beam. */
    private static double pullFor(double width) {
        return 1 - Math.sqrt(1 - width * width);
    }

    /** The neighbourhood of one parent at a time. */
    final class Cursor {
        /** By direction. */
        final double[] pull = new double[u.length];

        private final int size = Math.min(NEIGHBOURS, charges.length);
        private final KdTree.Search search = tree.search(size);
        private final double[][] deviations = new double[u.length][size];
        private final UniformRandomProvider random;
        private final ContinuousSampler gaussian;
        private final double[] normal = new double[u.length];

        /** The lower Cholesky factor of the neighbours' covariance across the axis. */
        private final double[][] factor = new double[u.length][u.length];

        private double spacing;
        private double share;

        private Cursor(UniformRandomProvider random) {
            this.random = random;
            gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        }

        void moveTo(int parent) {
            share = far[parent] ? FAR_KICK : 1;
            int[] around = around(parent);
            double[] weights = Indices.gather(charges, around);
            double charge = Vectors.sum(weights, size);
            for (int k = 1; k < u.length; k++) {
                double sum = 0;
                for (int j = 0; j < size; j++) {
                    deviations[k][j] = u[k][around[j]] - u[k][parent];
                    sum += deviations[k][j];
                }
                pull[k] = share * share * Vectors.dot(deviations[k], weights, size) / charge;
                Vectors.subtract(deviations[k], sum / size, size);
                factorise(k);
            }
            spacing = spacing(parent);
        }

        /** A new kick, by direction. */
        void kick(double[] kick) {
            for (int k = 1; k < kick.length; k++) {
                normal[k] = gaussian.sample();
                double[] row = factor[k];
                double sum = 0;
                for (int j = 1; j <= k; j++) {
                    sum += row[j] * normal[j];
                }
                kick[k] = share * sum;
            }
            kick[0] = AXIS_SPACINGS * spacing * Math.sqrt(6) * (random.nextDouble() - random.nextDouble());
        }

        /** Fills in the steps of some clones, by direction and then row. Each two get opposite kicks. */
        void fillSteps(double[] widths, double[][] steps, int from, int to) {
            double[] kick = new double[widths.length];
            double[] pulled = new double[widths.length];
            Arrays.setAll(pulled, k -> pullFor(widths[k]) * pull[k]);
            for (int row = from; row < to; row += 2) {
                kick(kick);
                int twin = Math.min(row + 1, to - 1);
                for (int k = 0; k < kick.length; k++) {
                    steps[k][twin] = pulled[k] - widths[k] * kick[k];
                    steps[k][row] = pulled[k] + widths[k] * kick[k];
                }
            }
        }

        /** Row k of the factor, from the rows before it. */
        private void factorise(int k) {
            double[] row = factor[k];
            double variance = Vectors.dot(deviations[k], deviations[k], size) / (size - 1);
            for (int j = 1; j < k; j++) {
                double covariance = Vectors.dot(deviations[k], deviations[j], size) / (size - 1);
                row[j] = factor[j][j] > 0 ? (covariance - Vectors.dot(row, factor[j], j)) / factor[j][j] : 0;
            }
            double left = variance - Vectors.dot(row, row, k);
            row[k] = left > NO_EXTENT * variance ? Math.sqrt(left) : 0;
        }

        private int[] around(int parent) {
            if (remembered == null) {
                return search.around(parent);
            }
            return remembered.updateAndGet(
                    parent,
                    known -> known != null ? known : search.around(parent).clone());
        }

        /** The spacing on the denser side, so that a particle at an edge or beside a gap stays close. */
        private double spacing(int parent) {
            double[] z = u[0];
            int below = Math.min(SPACING_RANKS, parent);
            int above = Math.min(SPACING_RANKS, z.length - 1 - parent);
            double left = below > 0 ? (z[parent] - z[parent - below]) / below : Double.POSITIVE_INFINITY;
            double right = above > 0 ? (z[parent + above] - z[parent]) / above : Double.POSITIVE_INFINITY;
            return Math.min(Math.abs(Math.min(left, right)), MAX_SPACING_TIMES_COUNT / z.length);
        }
    }
}
