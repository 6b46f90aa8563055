package org.beamweight.bundle.method.select;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.beamweight.bundle.math.Indices;

/**
 * Puts values into cells by their rank in a sample. The cells follow the arcsine of the rank, so they are narrow in the
 * tails, where a collimator looks. A table stands in for a search, and it is indexed by a value squashed into a finite
 * range, so that neither a far outlier nor a narrow core costs resolution.
 */
final class Histograms {
    static final int CELL_BITS = 10;
    static final int CELLS = 1 << CELL_BITS;

    /** Twice the cells, so that each of the finest bins gets several entries. */
    private static final int TABLE = 2 * CELLS;

    /** So many values give the quartiles to about 15%, which is all that a scale needs. */
    private static final int QUARTILE_SAMPLE = 128;

    private static final double[] SHARE_BELOW = new double[CELLS + 1];

    static {
        Arrays.setAll(SHARE_BELOW, cell -> Math.pow(StrictMath.sin(Math.PI / 2 * cell / CELLS), 2));
    }

    private final double[] medians;
    private final double[] widths;
    private final short[][] tables;

    /** One histogram for each column of a sample. */
    Histograms(double[][] sample) {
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
            tables[h] = table(entries(h, sample[h]));
        }
    }

    int count() {
        return tables.length;
    }

    /** The share of the beam that lies in the cells before this one. */
    static double shareBelow(int cell) {
        return SHARE_BELOW[Math.max(0, Math.min(CELLS, cell))];
    }

    /** The cell of each value in one histogram. */
    int[] cells(int histogram, double[] values) {
        int[] cells = entries(histogram, values);
        short[] table = tables[histogram];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = table[cells[i]];
        }
        return cells;
    }

    private int[] entries(int histogram, double[] values) {
        double median = medians[histogram];
        double width = widths[histogram];
        double[] squashed = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double distance = values[i] - median;
            squashed[i] = (distance / (width + Math.abs(distance)) + 1) * (TABLE / 2);
        }
        int[] entries = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            entries[i] = (int) squashed[i];
        }
        return entries;
    }

    private static short[] table(int[] sampleEntries) {
        int[] counts = new int[TABLE + 1];
        for (int entry : sampleEntries) {
            counts[entry]++;
        }
        short[] table = new short[TABLE + 1];
        int below = 0;
        short cell = 0;
        for (int entry = 0; entry <= TABLE; below += counts[entry++]) {
            double rank = (below + counts[entry] / 2.0) / sampleEntries.length;
            while (cell < CELLS - 1 && SHARE_BELOW[cell + 1] <= rank) {
                cell++;
            }
            table[entry] = cell;
        }
        return table;
    }
}
