package org.beamweight.bundle.method;

import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/**
 * The paper's choice of particles (N. Pichoff and S. Marini, "Conversion of weighted macro-particle distributions"):
 * each v is rounded up or down at random, independently. One pass, and memory for the chosen alone.
 */
record RandomRounding(Shares shares, int dimensions, Seed seed) implements Pass<Candidates> {
    static Survey.With<Candidates> select(Scanner scanner, Shares shares, Seed seed) {
        var drawn = shares.source()
                .completedDuring(
                        scanner,
                        "drawing",
                        new RandomRounding(shares, scanner.beam().coordinates().size(), seed));
        Candidates chosen = Candidates.join(drawn.result());
        if (chosen.size == 0) {
            throw new BeamweightException("random rounding drew no particle; ask for more, or use the balanced method");
        }
        return new Survey.With<>(drawn.survey(), chosen);
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public Candidates start(int segment) {
        return new Candidates(dimensions, 0);
    }

    @Override
    public void add(Candidates chosen, long firstRow, int rows, ParticleBlock block) {
        IntToDoubleFunction h = shares.apply(firstRow, rows, block);
        double[] v = block.weights();
        addUniforms(v, firstRow, rows);
        for (int i = nextDrawn(v, 0, rows); i < rows; i = nextDrawn(v, i + 1, rows)) {
            chosen.add(firstRow + i, block.coordinates(), i, h.applyAsDouble(i), Math.floor(v[i]));
        }
    }

    // The loops over every row are methods of their own, which the JIT compiles within milliseconds.
    private void addUniforms(double[] v, long firstRow, int rows) {
        for (int i = 0; i < rows; i++) {
            v[i] += seed.uniform(firstRow + i);
        }
    }

    private static int nextDrawn(double[] v, int from, int rows) {
        int i = from;
        while (i < rows && v[i] < 1) {
            i++;
        }
        return i;
    }
}
