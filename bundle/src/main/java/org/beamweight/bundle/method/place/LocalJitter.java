package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.SliceFrame;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.scan.Workers;

/**
 * Spreads clones within their parents' neighbourhoods, in each bunch on its own scale: the refinement that the paper's
 * conclusion proposes. A particle that was drawn once does not move.
 */
public final class LocalJitter implements Placing {
    /** The bunches that have clones to spread. */
    private final List<BunchJitter> bunches = new ArrayList<>();

    /** By parent: its number among those, or -1 if it stays where it is. */
    private final int[] bunchOf;

    private final int[] ranks;
    private final Seed seed;

    /** {@code members} holds the parents of each bunch, which move in the coordinates of {@code order}. */
    public LocalJitter(
            PhaseSpace space, Copies copies, int[][] members, int[] order, Walls walls, Seed seed, Workers workers) {
        this.seed = seed.child("kicks");
        Candidates parents = copies.parents();
        bunchOf = new int[parents.size];
        ranks = new int[parents.size];
        Arrays.fill(bunchOf, -1);
        for (int b = 0; b < members.length; b++) {
            int[] varying = SliceFrame.varying(parents.x, members[b], order);
            int[] split = Indices.where(members[b], p -> parents.copies[p] > 1);
            if (split.length > 0 && varying.length > 0) {
                BunchJitter bunch = new BunchJitter(space, copies, members[b], varying, walls, seed.child(b), workers);
                bunch.enterRanks(ranks);
                for (int p : split) {
                    bunchOf[p] = bunches.size();
                }
                bunches.add(bunch);
            }
        }
    }

    @Override
    public void expectReplays() {
        bunches.forEach(BunchJitter::rememberNeighbours);
    }

    @Override
    public void apply(Copies.Piece piece) {
        int[][] clones = Indices.grouped(Indices.gather(bunchOf, piece.parents()), piece.rows(), bunches.size());
        UniformRandomProvider random = seed.child(piece.number()).generator();
        for (int b = 0; b < clones.length; b++) {
            if (clones[b].length > 0) {
                int[] parentRanks = Indices.gather(ranks, Indices.gather(piece.parents(), clones[b]));
                bunches.get(b).spread(piece.x(), clones[b], parentRanks, random);
            }
        }
    }
}
