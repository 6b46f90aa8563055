package org.beamweight.bundle.method.choose;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.beamweight.bundle.math.Indices;

/**
 * Puts values into cells by their rank in a sample. The cells follow the arcsine of the rank, so they are narrow in the
 * tails, where a collimator looks. A table stands in for a search, and it is indexed by a value squashed into a finite
 * range, so that neither a far outlier nor a narrow core costs resolution.
 */
final class RankCells {
    static final int CELL_BITS = 10;
    static final int CELLS = 1 << CELL_BITS;

    /** Entries of the table: twice the cells, so that each of the finest bins gets several. */
    private static final int TABLE = 2 * CELLS;

    /** Values that give the quartiles to about 15%, which is all that a scale needs. */
    private static final int QUARTILE_SAMPLE = 128;

    private static final double[] SHARE_BELOW = new double[CELLS + 1];

    static {
        Arrays.setAll(SHARE_BELOW, cell -> Math.pow(StrictMath.sin(Math.PI / 2 * cell / CELLS), 2));
    }

    private final double[] medians;
    private final double[] widths;
    private final short[][] tables;

    /** One histogram for each column of a sample. */
    RankCells(double[][] sample) {
        medians = new double[sample.length];
        widths = new double[sample.length];
        tables = new short[sample.length][];
        for (int h = 0; h < sample.length; h++) {
            double[] few = Indices.gather(sample[h], Indices.thinned(Indices.all(sample[h].length), QUARTILE_SAMPLE));
            Arrays.sort(few);
            medians[h] = few[few.length / 2];
            widths[h] = DoubleStream.of(few[3 * few.length / 4] - few[few.length / 4], few[few.length - 1] - few[0])
                    .filter(width -> width > 0)
                    .findFirst()
                    .orElse(Double.MIN_NORMAL);
            tables[h] = table(squash(h, sample[h], new double[sample[h].length]));
        }
    }

    int count() {
        return tables.length;
    }

    /** The share of the beam that lies in the cells before this one. */
    static double shareBelow(int cell) {
        return SHARE_BELOW[Math.max(0, Math.min(CELLS, cell))];
    }

    /** The cell of each value in one histogram. It overwrites {@code work}. */
    void cells(int histogram, double[] values, double[] work, int[] cells) {
        squash(histogram, values, work);
        short[] table = tables[histogram];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = table[(int) work[i]];
        }
    }

    /** Each value's place in the table. */
    private double[] squash(int histogram, double[] values, double[] places) {
        double median = medians[histogram];
        double width = widths[histogram];
        for (int i = 0; i < places.length; i++) {
            double distance = values[i] - median;
            places[i] = (distance / (width + Math.abs(distance)) + 1) * (TABLE / 2);
        }
        return places;
    }

    private static short[] table(double[] places) {
        int[] counts = new int[TABLE + 1];
        for (double place : places) {
            counts[(int) place]++;
        }
        short[] table = new short[TABLE + 1];
        int below = 0;
        short cell = 0;
        for (int entry = 0; entry <= TABLE; below += counts[entry++]) {
            double rank = (below + counts[entry] / 2.0) / places.length;
            while (cell < CELLS - 1 && SHARE_BELOW[cell + 1] <= rank) {
                cell++;
            }
            table[entry] = cell;
        }
        return table;
    }
}
