package org.beamweight.bundle.method;

import java.util.List;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Segments;
import java.io.Serializable;

/**
 * Draws 2^k N' candidates in proportion to v, systematically along the bunch: fine bins along the axis each keep one
 * running sum, so the source is streamed and never sorted. A particle with v over 2^-k is always taken.
 */
record Pool(Shares shares, int axis, int rounds, int perSegment, Seed seed) implements Pass<Pool.Draw> {
    private static final int MAX_ROUNDS = 6;
    private static final int COMFORTABLE_SIZE = 1_700_000;
    private static final double HALF_RANGE_SIGMAS = 4;

    /** One segment's candidates and running sums. */
    record Draw(Candidates candidates, double[] running) implements Serializable {}

    /** The number of halvings k. It depends on the counts alone, never on the heap. */
    static int rounds(long sourceCount, int count) {
        int rounds = MAX_ROUNDS;
        int fewest = count <= 1_000_000 ? 2 : 1;
        while (rounds > fewest && size(sourceCount, count, rounds) > COMFORTABLE_SIZE) { rounds--; }
        return size(sourceCount, count, rounds) == sourceCount ? MAX_ROUNDS : rounds;
    }

    /** An upper estimate of the number of candidates. */
    static long size(long sourceCount, int count, int rounds) { return Math.min(sourceCount, (long) count << rounds); }

    static Candidates draw(Scanner scanner, Shares shares, int axis, int count, Seed seed) {
        long live = shares.source().liveCount();
        int rounds = rounds(live, count);
        int perSegment = (int) (size(live, count, rounds) / new Segments(scanner.beam().count()).count());
        List<Draw> parts = scanner.run("drawing", new Pool(shares, axis, rounds, perSegment, seed));
        Candidates pool = Candidates.join(parts.stream().map(Draw::candidates).toList());
        // A few candidates over thousands of segments can all miss.
        return pool.size > 0 ? pool : draw(scanner, shares, axis, count, seed.child("again"));
    }

    @Override
    public ParticleBlock.Content content() { return ParticleBlock.Content.COORDINATES; }

    @Override
    public Draw start(int segment) {
        double[] running = new double[Math.max(1, Math.min(4096, perSegment / 16))];
        Seed starts = seed.child(segment);
        for (int bin = 0; bin < running.length; bin++) { running[bin] = starts.uniform(bin); }
        return new Draw(new Candidates(shares.source().moments().dimensions(), perSegment + perSegment / 32), running);
    }

    @Override
    public void add(Draw draw, long firstRow, int rows, ParticleBlock block) {
        double[] h = shares.apply(firstRow, rows, block);
        double[] v = block.weights();
        double[] z = block.coordinates()[axis];
        double[] running = draw.running;
        double halfRange = HALF_RANGE_SIGMAS * shares.source().sigma(axis);
        double low = shares.source().mean(axis) - halfRange;
        double binsPerUnit = halfRange > 0 ? running.length / (2 * halfRange) : 0;
        double oversampling = 1 << rounds;
        for (int i = 0; i < rows; i++) {
            double chance = v[i] * oversampling;
            if (chance >= 1) {
                draw.candidates.add(firstRow + i, block.coordinates(), i, h[i], v[i]);
                continue;
            }
            int bin = Math.max(0, Math.min(running.length - 1, (int) ((z[i] - low) * binsPerUnit)));
            running[bin] += chance;
            if (running[bin] >= 1) {
                running[bin]--;
                draw.candidates.add(firstRow + i, block.coordinates(), i, h[i], 1 / oversampling);
            }
        }
    }
}
