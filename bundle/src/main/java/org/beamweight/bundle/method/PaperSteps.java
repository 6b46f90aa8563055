package org.beamweight.bundle.method;

import java.util.List;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.bunch.Bunches;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.choose.Drawn;
import org.beamweight.bundle.method.choose.RandomRounding;
import org.beamweight.bundle.method.correct.Correction;
import org.beamweight.bundle.method.place.LocalJitter;
import org.beamweight.bundle.method.place.PaperJitter;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;

/** The method of Pichoff and Marini, as published: random rounding, a jitter, and no correction. */
record PaperSteps(Scanner scanner, PhaseSpace space, ReweightRequest request, Seed seed, Workers workers)
        implements Steps {
    @Override
    public long poolSize(long liveCount, int count) {
        return 0;
    }

    @Override
    public Drawn draw(Shares shares, int count) {
        return RandomRounding.draw(scanner, space, shares, count, seed.child("rounding"));
    }

    @Override
    public Chosen choose(Drawn drawn, int count) {
        return Chosen.all(drawn);
    }

    @Override
    public List<Placing> place(Chosen chosen) {
        Moments source = chosen.source().moments();
        return switch (request.jitter()) {
            case NONE -> List.of();
            case PAPER ->
                List.of(new PaperJitter(chosen.copies(), new Frame(source), request.phi(), seed.child("jitter")));
            case LOCAL -> List.of(localJitter(chosen.copies(), space.order(source)));
        };
    }

    @Override
    public Correction correct(Chosen chosen) {
        return Correction.NONE;
    }

    @Override
    public List<String> warnings(Chosen chosen, Readings readings, Result result) {
        return Warnings.aboutValidRanges(scanner.beam(), readings);
    }

    private Placing localJitter(Copies copies, int[] order) {
        Candidates parents = copies.parents();
        int[][] bunches =
                Bunches.find(space, parents, order, seed.child("bunches")).members(parents);
        Walls walls = new Walls(space, Indices.gather(parents.x, Indices.all(parents.size)));
        return new LocalJitter(space, copies, bunches, order, walls, seed.child("jitter"), workers);
    }
}
