package org.beamweight.bundle.method.beam;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/** Distinct source particles in memory, at first in the order of their rows, each with its h and its number of copies. */
public final class Candidates implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int ROWS_PER_TASK = 1 << 16;

    /** Coordinates by column. Like the other arrays, these may be longer than {@link #size}. */
    public final double[][] x;

    /** The values of the {@link Traits}, by trait. */
    public final double[][] traits;

    public long[] row;
    public double[] h;

    /** Expected copies while these are a pool, and whole numbers once the choice is made. */
    public double[] copies;

    public int size;

    public Candidates(int dimensions, int traitCount, int capacity) {
        traits = new double[traitCount][capacity];
        x = new double[dimensions][capacity];
        row = new long[capacity];
        h = new double[capacity];
        copies = new double[capacity];
    }

    /** Appends a segment's candidates. The first call makes room for the number that all are expected to give. */
    public void addAll(Candidates part, int expected) {
        int needed = Math.addExact(size, part.size);
        if (needed > row.length) {
            // Four standard deviations of a random count.
            int room = Math.max(needed, expected);
            grow(Math.addExact(room, 4 * (int) Math.sqrt(room)));
        }
        for (int c = 0; c < x.length; c++) {
            System.arraycopy(part.x[c], 0, x[c], size, part.size);
        }
        for (int t = 0; t < traits.length; t++) {
            System.arraycopy(part.traits[t], 0, traits[t], size, part.size);
        }
        System.arraycopy(part.row, 0, row, size, part.size);
        System.arraycopy(part.h, 0, h, size, part.size);
        System.arraycopy(part.copies, 0, copies, size, part.size);
        size = needed;
    }

    /** Appends row {@code i} of some coordinates and traits. */
    public void add(
            long sourceRow, double[][] columns, double[][] traitValues, int i, double hValue, double copyCount) {
        if (size == row.length) {
            grow(size + size / 4 + 16);
        }
        for (int c = 0; c < x.length; c++) {
            x[c][size] = columns[c][i];
        }
        for (int t = 0; t < traits.length; t++) {
            traits[t][size] = traitValues[t][i];
        }
        row[size] = sourceRow;
        h[size] = hValue;
        copies[size++] = copyCount;
    }

    /**
     * Puts the candidates in this order, but for their source rows, which only {@link #chosen} needs. Each column's old
     * array takes the next one, so memory does not double.
     */
    public void reorder(int[] order, Workers workers) {
        double[] spare = new double[size];
        for (double[][] columns : List.of(x, traits)) {
            for (int c = 0; c < columns.length; c++) {
                double[] old = columns[c];
                columns[c] = gather(old, order, spare, workers);
                spare = old;
            }
        }
        double[] oldH = h;
        h = gather(oldH, order, spare, workers);
        copies = gather(copies, order, oldH, workers);
    }

    /** Those that have at least one copy, as they were before {@link #reorder} was given this order. */
    public Candidates chosen(int[] order) {
        int[] place = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (copies[i] > 0) {
                place[order[i]] = i + 1;
                count++;
            }
        }
        int[] kept = new int[count];
        int at = 0;
        for (int next : place) {
            if (next > 0) {
                kept[at++] = next - 1;
            }
        }
        Candidates chosen = new Candidates(x.length, traits.length, 0);
        Arrays.setAll(chosen.traits, t -> Indices.gather(traits[t], kept));
        Arrays.setAll(chosen.x, c -> Indices.gather(x[c], kept));
        chosen.row = new long[count];
        Arrays.setAll(chosen.row, i -> row[order[kept[i]]]);
        chosen.h = Indices.gather(h, kept);
        chosen.copies = Indices.gather(copies, kept);
        chosen.size = count;
        return chosen;
    }

    /** Those of these rows that have at least one copy, once the copies are whole numbers. */
    public int[] withCopies(int[] rows) {
        int[] kept = new int[rows.length];
        int count = 0;
        for (int i : rows) {
            kept[count] = i;
            count += Integer.signum((int) copies[i]);
        }
        return Arrays.copyOf(kept, count);
    }

    /** Copies times h: the weight that each stands for, up to one factor. */
    public double[] weights() {
        double[] weights = new double[size];
        Vectors.multiply(copies, h, weights, size);
        return weights;
    }

    private static double[] gather(double[] values, int[] order, double[] into, Workers workers) {
        workers.forRanges(order.length, ROWS_PER_TASK, (task, from, to) -> {
            for (int i = from; i < to; i++) {
                into[i] = values[order[i]];
            }
        });
        return into;
    }

    private void grow(int capacity) {
        for (int c = 0; c < x.length; c++) {
            x[c] = Arrays.copyOf(x[c], capacity);
        }
        Arrays.setAll(traits, t -> Arrays.copyOf(traits[t], capacity));
        row = Arrays.copyOf(row, capacity);
        h = Arrays.copyOf(h, capacity);
        copies = Arrays.copyOf(copies, capacity);
    }
}
