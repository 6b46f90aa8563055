package org.beamweight.bundle.method;

import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.weights.Shares;

/**
 * The paper's choice of particles (N. Pichoff and S. Marini, "Conversion of weighted macro-particle distributions"):
 * each v is rounded up or down at random, independently. One pass, and memory for the chosen alone.
 */
record RandomRounding(Shares shares, int dimensions, int perSegment, Seed seed) implements Pass<Candidates> {
    static Survey.With<Candidates> select(Scanner scanner, Shares shares, int count, Seed seed) {
        int expected = (int) Math.min(count, shares.source().liveCount());
        int perSegment = expected / new Segments(scanner.beam().count()).count();
        int dimensions = scanner.beam().coordinates().size();
        Candidates chosen = new Candidates(dimensions, 0);
        Survey source = shares.source()
                .completedDuring(
                        scanner,
                        "drawing",
                        new RandomRounding(shares, dimensions, perSegment, seed),
                        part -> chosen.addAll(part, expected));
        if (chosen.size == 0) {
            throw new BeamweightException("random rounding drew no particle; ask for more, or use the balanced method");
        }
        return new Survey.With<>(source, chosen);
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public Candidates start(int segment) {
        return new Candidates(dimensions, perSegment + perSegment / 32);
    }

    @Override
    public void add(Candidates chosen, long firstRow, int rows, ParticleBlock block) {
        IntToDoubleFunction h = shares.apply(firstRow, rows, block);
        double[] v = block.weights();
        for (int i = nextDrawn(v, firstRow, 0, rows); i < rows; i = nextDrawn(v, firstRow, i + 1, rows)) {
            chosen.add(firstRow + i, block.coordinates(), i, h.applyAsDouble(i), (int)
                    (v[i] + seed.uniform(firstRow + i)));
        }
    }

    // The loop over every row is a method of its own, which the JIT compiles within milliseconds.
    private int nextDrawn(double[] v, long firstRow, int from, int rows) {
        int i = from;
        while (i < rows && v[i] + seed.uniform(firstRow + i) < 1) {
            i++;
        }
        return i;
    }
}
