package org.beamweight.bundle.method;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.weights.Shares;

/**
 * Draws 2^k N' candidates in proportion to v, systematically along the bunch: fine bins along the axis each keep one
 * running sum, so the source is streamed and never sorted. A particle with v over 2^-k is always taken.
 *
 * @param axes the coordinates, in the order in which they are tried as the axis
 */
record Pool(Shares shares, int[] axes, int rounds, int perSegment, Seed seed) implements Pass<Pool.Draw> {
    private static final int MAX_ROUNDS = 6;
    private static final int COMFORTABLE_SIZE = 1_700_000;
    private static final int CANDIDATES_PER_BIN = 16;
    private static final int MAX_BINS = 4096;

    /** One segment's candidates. Its first live block sets its bins, which affect the noise and never the odds. */
    static final class Draw implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Candidates candidates;
        private final double[] running;
        private int axis;
        private double low;
        private double binsPerUnit;

        private Draw(Candidates candidates, double[] running) {
            this.candidates = candidates;
            this.running = running;
        }

        private void placeBins(int[] axes, double[][] x, double[] v, int rows) {
            for (int a = 0; a < axes.length && binsPerUnit == 0; a++) {
                axis = axes[a];
                low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (int i = 0; i < rows; i++) {
                    low = v[i] > 0 && x[axis][i] < low ? x[axis][i] : low;
                    high = v[i] > 0 && x[axis][i] > high ? x[axis][i] : high;
                }
                binsPerUnit = high > low ? running.length / (high - low) : 0;
            }
        }

        /** The next row from {@code from} that is drawn, or {@code rows}. */
        private int next(double[] chances, double[] z, int from, int rows) {
            for (int i = from; i < rows; i++) {
                if (chances[i] >= 1) {
                    return i;
                }
                int bin = Math.max(0, Math.min(running.length - 1, (int) ((z[i] - low) * binsPerUnit)));
                running[bin] += chances[i];
                if (running[bin] >= 1) {
                    running[bin]--;
                    return i;
                }
            }
            return rows;
        }
    }

    /** The number of halvings k. It depends on the counts alone, never on the heap. */
    static int rounds(long sourceCount, int count) {
        int rounds = MAX_ROUNDS;
        int fewest = count <= 1_000_000 ? 2 : 1;
        while (rounds > fewest && size(sourceCount, count, rounds) > COMFORTABLE_SIZE) {
            rounds--;
        }
        return size(sourceCount, count, rounds) == sourceCount ? MAX_ROUNDS : rounds;
    }

    /** An upper estimate of the number of candidates. */
    static long size(long sourceCount, int count, int rounds) {
        return Math.min(sourceCount, (long) count << rounds);
    }

    static Survey.With<Candidates> draw(Scanner scanner, Shares shares, int count, Seed seed) {
        long live = shares.source().liveCount();
        int rounds = rounds(live, count);
        int expected = Math.toIntExact(size(live, count, rounds));
        int perSegment = expected / new Segments(scanner.beam().count()).count();
        int[] axes = CoordinateOrder.preferred(scanner.beam()).stream()
                .mapToInt(c -> c)
                .toArray();
        Candidates pool = new Candidates(axes.length, 0);
        Survey source = shares.source()
                .completedDuring(
                        scanner,
                        "drawing",
                        new Pool(shares, axes, rounds, perSegment, seed),
                        draw -> pool.addAll(draw.candidates, expected));
        // A few candidates over thousands of segments can all miss.
        return pool.size > 0 ? new Survey.With<>(source, pool) : draw(scanner, shares, count, seed.child("again"));
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public Draw start(int segment) {
        double[] running = new double[Math.max(1, Math.min(MAX_BINS, perSegment / CANDIDATES_PER_BIN))];
        Arrays.setAll(running, seed.child(segment)::uniform);
        return new Draw(new Candidates(axes.length, perSegment + perSegment / 32), running);
    }

    @Override
    public void add(Draw draw, long firstRow, int rows, ParticleBlock block) {
        IntToDoubleFunction h = shares.apply(firstRow, rows, block);
        double[] chances = block.weights();
        double oversampling = 1 << rounds;
        Vectors.scale(chances, oversampling, rows);
        draw.placeBins(axes, block.coordinates(), chances, rows);
        double[] z = block.coordinates()[draw.axis];
        for (int i = draw.next(chances, z, 0, rows); i < rows; i = draw.next(chances, z, i + 1, rows)) {
            draw.candidates.add(
                    firstRow + i, block.coordinates(), i, h.applyAsDouble(i), Math.max(1, chances[i]) / oversampling);
        }
    }
}
