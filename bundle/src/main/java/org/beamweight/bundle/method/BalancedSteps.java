package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.beam.Traits;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.choose.BalancedChoice;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.choose.Drawn;
import org.beamweight.bundle.method.choose.Pool;
import org.beamweight.bundle.method.choose.Rounds;
import org.beamweight.bundle.method.correct.Correction;
import org.beamweight.bundle.method.correct.MomentCorrection;
import org.beamweight.bundle.method.place.LocalJitter;
import org.beamweight.bundle.method.place.PaperJitter;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.method.quiet.QuietLoading;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;

/** The default method: a pool, balanced halving, a jitter within the source's bounds, and exact moments. */
record BalancedSteps(Scanner scanner, PhaseSpace space, ReweightRequest request, Seed seed, Workers workers)
        implements Steps {
    @Override
    public long poolSize(long liveCount, int count) {
        return Rounds.of(liveCount, count).poolSize(liveCount, count);
    }

    @Override
    public Drawn draw(Shares shares, int count) {
        return Pool.draw(scanner, space, shares, count, seed.child("pool"));
    }

    @Override
    public Chosen choose(Drawn drawn, int count) {
        return BalancedChoice.of(scanner, space, drawn, count, seed, workers);
    }

    @Override
    public List<Placing> place(Chosen chosen) {
        List<Placing> steps = new ArrayList<>();
        jitter(chosen).ifPresent(steps::add);
        if (request.smoothing().isPresent()) {
            steps.add(new QuietLoading(space, scanner.beam(), request, chosen, seed.child("quiet"), workers));
        }
        return steps;
    }

    @Override
    public Correction correct(Chosen chosen) {
        return request.exactMoments()
                ? new MomentCorrection(space, chosen, request.smoothing().isPresent(), seed.child("finish"), workers)
                : Correction.NONE;
    }

    @Override
    public List<String> warnings(Chosen chosen, Readings readings, Result result) {
        List<String> warnings = new ArrayList<>();
        if (request.exactMoments()) {
            warnings.addAll(Warnings.aboutPromises(space, chosen, readings, result));
        }
        Warnings.aboutBunches(chosen).ifPresent(warnings::add);
        Warnings.aboutCharge(new Traits(scanner.beam()), chosen).ifPresent(warnings::add);
        return warnings;
    }

    private Optional<Placing> jitter(Chosen chosen) {
        Moments source = chosen.source().moments();
        Seed kicks = seed.child("jitter");
        return switch (request.jitter()) {
            case NONE -> Optional.empty();
            case PAPER ->
                Optional.of(new PaperJitter(chosen.copies(), new Frame(source), request.phi(), kicks)
                        .within(chosen.bounds(space)));
            case LOCAL ->
                Optional.of(new LocalJitter(
                        space,
                        chosen.copies(),
                        chosen.populations().members(),
                        space.order(source),
                        new Walls(space, chosen.census().outermost()),
                        kicks,
                        workers));
        };
    }
}
