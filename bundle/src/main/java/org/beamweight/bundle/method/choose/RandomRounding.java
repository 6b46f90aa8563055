package org.beamweight.bundle.method.choose;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Derived;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.weights.Shares;

/**
 * The paper's choice of particles (N. Pichoff and S. Marini, "Conversion of weighted macro-particle distributions"):
 * each v is rounded up or down at random, independently. One pass, and memory for the chosen alone.
 */
public record RandomRounding(Shares shares, int dimensions, Census blank, int perSegment, Seed seed)
        implements Pass<RandomRounding.Part> {
    private static final double[][] NO_TRAITS = {};

    /** What one segment gives. */
    public record Part(Candidates chosen, Census census) implements Serializable {}

    /** Draws about {@code count} copies. The census has the energy alone, since nothing else is promised. */
    public static Drawn draw(Scanner scanner, PhaseSpace space, Shares shares, int count, Seed seed) {
        int expected = (int) Math.min(count, shares.source().liveCount());
        int perSegment = expected / new Segments(scanner.beam().count()).count();
        Candidates chosen = new Candidates(space.dimensions(), 0, 0);
        List<Derived> energy = space.knowsEnergy() ? Derived.allOf(space).subList(0, 1) : List.of();
        Census census = new Census(space, energy, 0, false);
        RandomRounding pass = new RandomRounding(shares, space.dimensions(), census.blank(), perSegment, seed);
        Survey source = shares.source().completedDuring(scanner, "drawing", pass, part -> {
            chosen.addAll(part.chosen, expected);
            census.merge(part.census);
        });
        if (chosen.size == 0) {
            throw new BeamweightException("random rounding drew no particle; ask for more, or use the balanced method");
        }
        return new Drawn(chosen, source, census);
    }

    @Override
    public ParticleBlock.Content content() {
        return shares.content();
    }

    @Override
    public Part start(int segment) {
        return new Part(new Candidates(dimensions, 0, perSegment + perSegment / 32), blank.blank());
    }

    @Override
    public void add(Part part, long firstRow, int rows, ParticleBlock block) {
        part.census.add(block.coordinates(), block.weights(), 0, rows);
        IntToDoubleFunction h = shares.apply(firstRow, rows, block);
        double[] v = block.weights();
        for (int i = nextDrawn(v, firstRow, 0, rows); i < rows; i = nextDrawn(v, firstRow, i + 1, rows)) {
            part.chosen.add(firstRow + i, block.coordinates(), NO_TRAITS, i, h.applyAsDouble(i), (int)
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
