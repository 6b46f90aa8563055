package org.beamweight.bundle.method;

import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.math.Seed;

/**
 * The paper's choice of particles (N. Pichoff and S. Marini, "Conversion of weighted macro-particle distributions"):
 * each v is rounded up or down at random, independently. One pass, and memory for the chosen alone.
 */
record RandomRounding(Shares shares, Seed seed) implements Pass<Candidates> {
    static Candidates select(Scanner scanner, Shares shares, Seed seed) {
        Candidates chosen = Candidates.join(scanner.run("drawing", new RandomRounding(shares, seed)));
        if (chosen.size == 0) {
            throw new BeamweightException("random rounding drew no particle; ask for more, or use the balanced method");
        }
        return chosen;
    }

    @Override
    public ParticleBlock.Content content() { return ParticleBlock.Content.COORDINATES; }

    @Override
    public Candidates start(int segment) { return new Candidates(shares.source().moments().dimensions(), 0); }

    @Override
    public void add(Candidates chosen, long firstRow, int rows, ParticleBlock block) {
        double[] h = shares.apply(firstRow, rows, block);
        double[] v = block.weights();
        for (int i = 0; i < rows; i++) {
            double copies = v[i] + seed.uniform(firstRow + i);
            if (copies >= 1) { chosen.add(firstRow + i, block.coordinates(), i, h[i], Math.floor(copies)); }
        }
    }
}
