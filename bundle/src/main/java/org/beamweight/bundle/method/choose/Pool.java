package org.beamweight.bundle.method.choose;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Derived;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Traits;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.weights.Shares;

/**
 * Draws 2^k N' candidates in proportion to v, systematically along the bunch: fine bins along the axis each keep one
 * running sum, so the source is streamed and never sorted. A particle with v over 2^-k is always taken. Where they are
 * too many to hold, the candidates go through their first halvings in lots, as they come.
 *
 * @param blank a census with no particle in it, of which each segment takes its own
 * @param perSegment the number of candidates that a segment is expected to draw
 */
public record Pool(
        Shares shares,
        PhaseSpace space,
        Traits traits,
        Census blank,
        Rounds rounds,
        long rows,
        int perSegment,
        Seed seed)
        implements Pass<Pool.Draw> {
    /** Candidates in each bin, whose running sum errs by less than one. */
    private static final int CANDIDATES_PER_BIN = 16;

    /** The most bins whose running sums stay in the processor's first cache. */
    private static final int MAX_BINS = 4096;

    /** Rows of a block that set the range of the bins. */
    private static final int RANGE_SAMPLE = 2048;

    /** Enough to fit the features to and to fill two walks, in 5 MB for each thread. */
    private static final int LOT = 60_000;

    /** One segment's candidates. Its first live block sets its bins, which affect the noise and never the odds. */
    public static final class Draw implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Census census;
        private final Candidates candidates;
        private final long end;
        private final double[] running;
        private Candidates lot;
        private int axis;
        private double low;
        private double binsPerUnit;

        private Draw(Census census, Candidates candidates, Candidates lot, long end, double[] running) {
            this.census = census;
            this.candidates = candidates;
            this.lot = lot;
            this.end = end;
            this.running = running;
        }

        private void placeBins(PhaseSpace space, double[][] x, double[] v, int rows) {
            if (binsPerUnit > 0) {
                return;
            }
            int[] axes = space.preferredOrder();
            int[] live = Indices.thinned(Indices.where(Indices.all(rows), i -> v[i] > 0), RANGE_SAMPLE);
            for (int a = 0; a < axes.length && binsPerUnit == 0 && live.length > 0; a++) {
                axis = axes[a];
                double[] z = Indices.gather(x[axis], live);
                Arrays.sort(z);
                // A stray must not stretch the bins. The outermost bins take what lies beyond them.
                double reach = z[z.length - 1 - z.length / 10] - z[z.length / 10];
                low = Math.max(z[0], z[z.length / 10] - reach);
                double high = Math.min(z[z.length - 1], z[z.length - 1 - z.length / 10] + reach);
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

    /** Draws the candidates for {@code count} new particles. */
    public static Drawn draw(Scanner scanner, PhaseSpace space, Shares shares, int count, Seed seed) {
        long live = shares.source().liveCount();
        Rounds rounds = Rounds.of(live, count);
        long rows = scanner.beam().count();
        int expected = Math.toIntExact(rounds.poolSize(live, count));
        int perSegment = Math.toIntExact(rounds.drawSize(live, count) / new Segments(rows).count());
        Traits traits = new Traits(scanner.beam());
        Census census = new Census(space, Derived.allOf(space), traits.count(), true);
        Candidates pool = new Candidates(space.dimensions(), traits.count(), 0);
        Pool pass = new Pool(shares, space, traits, census.blank(), rounds, rows, perSegment, seed);
        Survey source = shares.source().completedDuring(scanner, "drawing", pass, draw -> {
            pool.addAll(draw.candidates, expected);
            census.merge(draw.census);
        });
        // A few candidates over thousands of segments can all miss.
        return pool.size > 0
                ? new Drawn(pool, source, census)
                : draw(scanner, space, shares, count, seed.child("again"));
    }

    @Override
    public ParticleBlock.Content content() {
        return traits.count() > 0 ? ParticleBlock.Content.ALL : shares.content();
    }

    @Override
    public Draw start(int segment) {
        double[] running = new double[Math.max(1, Math.min(MAX_BINS, perSegment / CANDIDATES_PER_BIN))];
        Arrays.setAll(running, seed.child(segment)::uniform);
        int kept = perSegment >> rounds.streamed();
        Candidates candidates = new Candidates(space.dimensions(), traits.count(), kept + kept / 32);
        Candidates lot = rounds.streamed() == 0
                ? candidates
                : new Candidates(space.dimensions(), traits.count(), Math.min(perSegment, LOT) + BLOCK_ROWS);
        return new Draw(blank.blank(), candidates, lot, new Segments(rows).start(segment + 1), running);
    }

    @Override
    public void add(Draw draw, long firstRow, int count, ParticleBlock block) {
        double[][] x = block.coordinates();
        double[][] values = traits.read(block, count);
        draw.census.add(x, block.weights(), 0, count);
        draw.census.addTraits(values, block.weights(), count);
        IntToDoubleFunction h = shares.apply(firstRow, count, block);
        double[] chances = block.weights();
        double oversampling = 1 << rounds.all();
        Vectors.scale(chances, oversampling, count);
        draw.placeBins(space, x, chances, count);
        double[] z = x[draw.axis];
        for (int i = draw.next(chances, z, 0, count); i < count; i = draw.next(chances, z, i + 1, count)) {
            draw.lot.add(firstRow + i, x, values, i, h.applyAsDouble(i), Math.max(1, chances[i]) / oversampling);
        }
        boolean last = firstRow + count == draw.end;
        if (rounds.streamed() > 0 && draw.lot.size > 0 && (last || draw.lot.size >= LOT)) {
            halve(draw.lot, draw.candidates, seed.child("lots").child(firstRow));
        }
        if (last) {
            // Finished segments may wait for earlier ones, and need not hold their lot meanwhile.
            draw.lot = draw.candidates;
        }
    }

    /** Empties a lot, and adds what its first halvings leave of it to {@code kept}. */
    private void halve(Candidates lot, Candidates kept, Seed lotSeed) {
        int[] all = Indices.all(lot.size);
        Moments moments = new Moments(space.dimensions());
        moments.add(lot.x, lot.copies, 0, lot.size);
        int[] varying = space.order(moments);
        double unit = 1.0 / (1 << rounds.inMemory());
        if (varying.length == 0) {
            Halving.toUnitsOf(unit, lot.copies, all, lotSeed.uniform(0));
        } else {
            int[] sorted = Indices.sortedBy(lot.x[varying[0]], all);
            Halving.toUnitsOf(unit / (1 << rounds.streamed()), lot.copies, sorted, lotSeed.uniform(0));
            new Halving(space, lot, sorted, varying, Effort.QUICK, lotSeed).firstRounds(rounds.streamed(), lotSeed);
        }
        for (int i : lot.withCopies(all)) {
            kept.add(lot.row[i], lot.x, lot.traits, i, lot.h[i], lot.copies[i] * unit);
        }
        lot.size = 0;
    }
}
