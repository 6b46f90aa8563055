package org.beamweight.bundle.method.choose;

import org.beamweight.bundle.math.Seed;

/** The imbalance of one walk in the bins of all {@link RankCells}, at one or more resolutions. */
final class Bins {
    /** Each resolution has four times the bins of the one before. */
    private static final int BITS_PER_LEVEL = 2;

    /**
     * What an imbalance counts for in a bin that holds the whole beam, at all resolutions together. It was tuned
     * with the sizes in {@link Features}.
     */
    private static final double STRESS = 0.41;

    /** The stress falls as this power of a bin's share. A half would follow the shot noise, and more protects the halo. */
    private static final double TAIL_POWER = 0.7;

    /** The fewest bits of the finest resolution. The coarsest of three then has two bins. */
    private static final int FEWEST_BITS = 2 * BITS_PER_LEVEL + 1;

    private final RankCells histograms;
    private final int levels;

    /** The number of bins that a point lies in. */
    private final int width;

    /** By level: how many of the last bits of a cell's number it ignores. */
    private final int[] bits;

    /** By level: what is added to a cell's number, so that the edges of no two levels or walks coincide. */
    private final int[] shifts;

    /** By level: where its bins start among those of a histogram. */
    private final int[] starts;

    private final float[] stress;

    /** By bin, the imbalance times the stress. */
    private final float[] pull;

    Bins(RankCells histograms, int levels, int pairs, Seed seed) {
        this.histograms = histograms;
        this.levels = levels;
        width = levels * histograms.count();
        bits = new int[levels];
        shifts = new int[levels];
        starts = new int[levels + 1];
        // The number of bins that a walk can balance is about three times the root of its length.
        int finest = Math.max(FEWEST_BITS, (3 + Integer.SIZE - Integer.numberOfLeadingZeros(pairs - 1)) / 2);
        // One resolution alone is the middle one of three.
        int skipped = levels == 1 ? BITS_PER_LEVEL : 0;
        for (int level = 0; level < levels; level++) {
            bits[level] = RankCells.CELL_BITS - finest + skipped + BITS_PER_LEVEL * level;
            shifts[level] = (int) (seed.uniform(level) * (1 << bits[level]));
            starts[level + 1] = starts[level] + (RankCells.CELLS >> bits[level]) + 1;
        }
        stress = new float[histograms.count() * starts[levels]];
        pull = new float[stress.length];
        for (int level = 0; level < levels && width > 0; level++) {
            for (int bin = starts[level]; bin < starts[level + 1]; bin++) {
                int first = ((bin - starts[level]) << bits[level]) - shifts[level];
                double share = RankCells.shareBelow(first + (1 << bits[level])) - RankCells.shareBelow(first);
                stress[bin] = (float) (STRESS / levels / StrictMath.pow(Math.max(share, 1.0 / pairs), TAIL_POWER));
            }
        }
        for (int h = 1; h < histograms.count(); h++) {
            System.arraycopy(stress, 0, stress, h * starts[levels], starts[levels]);
        }
    }

    /**
     * The bins of some pairs, one pair after another, from the values of their points in each histogram. An entry holds
     * the first point's bin in its low half and the second's in its high half.
     */
    int[] of(double[][] values, int pairs) {
        int[] bins = new int[pairs * width];
        double[] work = new double[2 * pairs];
        int[] cells = new int[2 * pairs];
        for (int h = 0; h < values.length; h++) {
            histograms.cells(h, values[h], work, cells);
            for (int level = 0; level < levels; level++) {
                fill(bins, levels * h + level, cells, level, h * starts[levels] + starts[level]);
            }
        }
        return bins;
    }

    /** How much further the bins of a pair's first point are in surplus than those of its second, by their weights. */
    float surplus(int[] bins, int pair, float firstWeight, float secondWeight) {
        float first = 0;
        float second = 0;
        for (int at = pair * width, end = at + width; at < end; at++) {
            first += pull[bins[at] & 0xFFFF];
            second += pull[bins[at] >>> 16];
        }
        return firstWeight * first - secondWeight * second;
    }

    /** What {@link #shift} adds to a pair's own {@link #surplus}. */
    float ownSurplus(int[] bins, int pair, float firstWeight, float secondWeight) {
        float first = 0;
        float second = 0;
        float shared = 0;
        for (int at = pair * width, end = at + width; at < end; at++) {
            int a = bins[at] & 0xFFFF;
            int b = bins[at] >>> 16;
            first += stress[a];
            second += stress[b];
            shared += stress[a] * (((a ^ b) - 1) >>> 31);
        }
        return firstWeight * (firstWeight * first - 2 * secondWeight * shared) + secondWeight * secondWeight * second;
    }

    /** Adds weight to the bins of a pair's first point, and takes weight from those of its second. */
    void shift(int[] bins, int pair, float gained, float lost) {
        for (int at = pair * width, end = at + width; at < end; at++) {
            int a = bins[at] & 0xFFFF;
            int b = bins[at] >>> 16;
            pull[a] += gained * stress[a];
            pull[b] -= lost * stress[b];
        }
    }

    private void fill(int[] bins, int first, int[] cells, int level, int start) {
        int dropped = bits[level];
        int shift = shifts[level] + (start << dropped);
        for (int i = 0, at = first; i < cells.length - 1; i += 2, at += width) {
            bins[at] = cells[i] + shift >> dropped | cells[i + 1] + shift >> dropped << 16;
        }
    }
}
