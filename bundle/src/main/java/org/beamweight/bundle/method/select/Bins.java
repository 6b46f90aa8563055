package org.beamweight.bundle.method.select;

import org.beamweight.bundle.math.Seed;

/** The imbalance of one walk in the bins of all {@link Histograms}, at three resolutions. */
final class Bins {
    private static final int LEVELS = 3;

    /** Each resolution has four times the bins of the one before. */
    private static final int BITS_PER_LEVEL = 2;

    /** What an imbalance counts for in a bin that holds the whole beam. It grows as the bin's shot noise falls. */
    private static final double STRESS = 0.25;

    /** The coarsest level then has two bins. */
    private static final int FEWEST_BITS = 2 * BITS_PER_LEVEL + 1;

    private final Histograms histograms;
    private final int[] bits = new int[LEVELS];

    /** By level: what is added to a cell's number, so that the edges of no two levels or walks coincide. */
    private final int[] shifts = new int[LEVELS];

    /** By level: where its bins start among those of a histogram. */
    private final int[] starts = new int[LEVELS + 1];

    private final float[] stress;

    /** By bin, the imbalance times the stress. */
    private final float[] pull;

    Bins(Histograms histograms, int pairs, Seed seed) {
        this.histograms = histograms;
        // A walk can balance only so many bins: about three times the root of its length.
        int finest = Math.max(FEWEST_BITS, (3 + Integer.SIZE - Integer.numberOfLeadingZeros(pairs - 1)) / 2);
        for (int level = 0; level < LEVELS; level++) {
            bits[level] = Histograms.CELL_BITS - finest + BITS_PER_LEVEL * level;
            shifts[level] = (int) (seed.uniform(level) * (1 << bits[level]));
            starts[level + 1] = starts[level] + (Histograms.CELLS >> bits[level]) + 1;
        }
        stress = new float[histograms.count() * starts[LEVELS]];
        pull = new float[stress.length];
        for (int level = 0; level < LEVELS; level++) {
            for (int bin = starts[level]; bin < starts[level + 1]; bin++) {
                int first = ((bin - starts[level]) << bits[level]) - shifts[level];
                double share = Histograms.shareBelow(first + (1 << bits[level])) - Histograms.shareBelow(first);
                stress[bin] = (float) (STRESS / Math.sqrt(Math.max(share, 1.0 / pairs)));
            }
        }
        for (int h = 1; h < histograms.count(); h++) {
            System.arraycopy(stress, 0, stress, h * starts[LEVELS], starts[LEVELS]);
        }
    }

    /** The number of bins that a point lies in. */
    int perPoint() {
        return LEVELS * histograms.count();
    }

    /** The bins of some points, one point after another, from their values in each histogram. */
    char[] of(double[][] values, int points) {
        int width = perPoint();
        char[] bins = new char[points * width];
        for (int h = 0; h < values.length; h++) {
            int[] cells = histograms.cells(h, values[h]);
            for (int level = 0; level < LEVELS; level++) {
                fill(bins, LEVELS * h + level, width, cells, level, h * starts[LEVELS] + starts[level]);
            }
        }
        return bins;
    }

    /** How far the bins of one point are in surplus. */
    float surplus(char[] bins, int point) {
        int width = perPoint();
        float fine = 0;
        float middle = 0;
        float coarse = 0;
        for (int at = point * width; at < (point + 1) * width; at += LEVELS) {
            fine += pull[bins[at]];
            middle += pull[bins[at + 1]];
            coarse += pull[bins[at + 2]];
        }
        return fine + middle + coarse;
    }

    /** Adds weight to the bins of one point. */
    void add(char[] bins, int point, float weight) {
        int width = perPoint();
        for (int at = point * width; at < (point + 1) * width; at++) {
            pull[bins[at]] += weight * stress[bins[at]];
        }
    }

    private void fill(char[] bins, int first, int width, int[] cells, int level, int start) {
        int shift = shifts[level];
        int dropped = bits[level];
        for (int i = 0; i < cells.length; i++) {
            bins[first + i * width] = (char) (start + (cells[i] + shift >> dropped));
        }
    }
}
