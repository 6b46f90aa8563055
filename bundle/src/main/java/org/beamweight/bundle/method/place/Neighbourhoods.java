package org.beamweight.bundle.method.place;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.rng.UniformRandomProvider;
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
    /** Four for each dimension, which is about the fewest that give a usable covariance. */
    private static final int NEIGHBOURS = 24;

    /** The spacing is a mean over so many, since single spacings are often near zero. */
    private static final int SPACING_RANKS = 3;

    /** Enough to fill the gaps between parents, so that the clones do not form a comb along the bunch. */
    private static final double AXIS_SPACINGS = 4;

    /** In sigmas: ten times the spacing at a Gaussian's peak. Longer moves in the tails would shift the moments. */
    private static final double MAX_SPACING_TIMES_COUNT = 25;

    private final double[][] u;
    private final double[] charges;
    private final KdTree tree;

    /** By parent, the neighbours that have been found, if they are kept. */
    private @Nullable AtomicReferenceArray<int[]> remembered;

    /** {@code u} holds the parents in the slice frame, in order along the axis. */
    Neighbourhoods(double[][] u, double[] charges) {
        this.u = u;
        this.charges = charges;
        tree = new KdTree(u);
    }

    /** From now on, searches for each parent's neighbours only once. Call it before any thread has a cursor. */
    void remember() {
        remembered = new AtomicReferenceArray<>(charges.length);
    }

    /** A cursor for one thread. */
    Cursor cursor() {
        return new Cursor();
    }

    /** The step that a kick and a pull make at a width from 0 to 1. */
    static double step(double kick, double pull, double width) {
        return width * kick + pullFor(width) * pull;
    }

    /** The pull that would cancel a kick's variance, if a neighbourhood were the whole beam. */
    static double pullFor(double width) {
        return 1 - Math.sqrt(1 - width * width);
    }

    /** The neighbourhood of one parent at a time. */
    final class Cursor {
        /** By direction. */
        final double[] pull = new double[u.length];

        private final int size = Math.min(NEIGHBOURS, charges.length);
        private final KdTree.Search search = tree.search(size);
        private final double[][] deviations = new double[u.length][size];
        private final double[] mix = new double[size];
        private double spacing;

        void moveTo(int parent) {
            int[] around = around(parent);
            double[] weights = Indices.gather(charges, around);
            double charge = Vectors.sum(weights, size);
            for (int k = 1; k < u.length; k++) {
                double sum = 0;
                for (int j = 0; j < size; j++) {
                    deviations[k][j] = u[k][around[j]] - u[k][parent];
                    sum += deviations[k][j];
                }
                pull[k] = Vectors.dot(deviations[k], weights, size) / charge;
                Vectors.subtract(deviations[k], sum / size, size);
            }
            spacing = spacing(parent);
        }

        /** A new kick, by direction. A random mix of the neighbours has their covariance, and needs no factorisation. */
        void kick(UniformRandomProvider random, double[] kick) {
            double amplitude = Math.sqrt(12.0 / (size - 1));
            for (int j = 0; j < size; j++) {
                mix[j] = amplitude * (random.nextDouble() - 0.5);
            }
            for (int k = 1; k < kick.length; k++) {
                kick[k] = Vectors.dot(deviations[k], mix, size);
            }
            kick[0] = AXIS_SPACINGS * spacing * Math.sqrt(6) * (random.nextDouble() - random.nextDouble());
        }

        /**
         * Fills in the steps of some clones, by direction and then row. Each two get opposite kicks.
         *
         * @param pulls by direction, the share of the way to the neighbours' centre that a clone goes
         */
        void fillSteps(
                UniformRandomProvider random, double[] widths, double[] pulls, double[][] steps, int from, int to) {
            double[] kick = new double[widths.length];
            double[] pulled = new double[widths.length];
            Vectors.multiply(pulls, pull, pulled, pulled.length);
            for (int row = from; row < to; row += 2) {
                kick(random, kick);
                int twin = Math.min(row + 1, to - 1);
                for (int k = 0; k < kick.length; k++) {
                    steps[k][twin] = pulled[k] - widths[k] * kick[k];
                    steps[k][row] = pulled[k] + widths[k] * kick[k];
                }
            }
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
