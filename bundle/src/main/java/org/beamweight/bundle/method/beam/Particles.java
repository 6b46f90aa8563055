package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/** Particles in memory, with their coordinates by column. */
public record Particles(double[][] x, double[] weights) {
    private static final int ROWS_PER_TASK = 1 << 13;

    /** Holds all the copies, as they are in the pieces of these numbers. */
    public static Particles of(Copies copies, IntFunction<Copies.Piece> pieces, String step, Workers workers) {
        Particles all =
                new Particles(Vectors.columns(copies.parents().x.length, copies.size()), new double[copies.size()]);
        AtomicInteger done = new AtomicInteger();
        workers.forRanges(copies.size(), Copies.PIECE_ROWS, (number, from, to) -> {
            Copies.Piece piece = pieces.apply(number);
            for (int c = 0; c < all.x.length; c++) {
                System.arraycopy(piece.x()[c], 0, all.x[c], from, to - from);
            }
            System.arraycopy(Indices.gather(copies.weights(), piece.parents()), 0, all.weights, from, to - from);
            workers.report(step, (double) done.incrementAndGet() / copies.pieces());
        });
        return all;
    }

    public int size() {
        return weights.length;
    }

    /** A copy of some rows. */
    public Particles only(int[] rows) {
        return new Particles(Indices.gather(x, rows), Indices.gather(weights, rows));
    }

    /** The moments of some rows, in the columns of {@link Momenta#withTotal}. There has to be at least one row. */
    public Moments momentsWithTotal(Momenta momenta, int[] rows, Workers workers) {
        List<Moments> parts =
                inParts(rows, workers, some -> Moments.of(momenta.withTotal(some.x, some.size()), some.weights));
        Moments total = new Moments(parts.get(0).dimensions());
        parts.forEach(total::merge);
        return total;
    }

    /** Measures some rows on all threads, in parts that do not depend on the threads. */
    public <T> List<T> inParts(int[] rows, Workers workers, Function<Particles, T> measure) {
        return workers.map((rows.length - 1) / ROWS_PER_TASK + 1, task -> {
            int from = task * ROWS_PER_TASK;
            return measure.apply(
                    only(Arrays.copyOfRange(rows, from, from + Math.min(ROWS_PER_TASK, rows.length - from))));
        });
    }

    /** Copies the coordinates of some rows to the start of these columns. */
    public void read(int firstRow, int rows, double[][] into) {
        for (int c = 0; c < x.length; c++) {
            System.arraycopy(x[c], firstRow, into[c], 0, rows);
        }
    }
}
