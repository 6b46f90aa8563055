package org.beamweight.bundle.method;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.reweight.Jitter;
import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.scan.ThreadScanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;

/** One conversion, step by step. The source is seen only through a {@link Scanner}, so it may be on a cluster. */
public final class Reweighting {
    private static final int MAX_COORDINATES = 32;

    private final Scanner scanner;
    private final ReweightRequest request;
    private final Workers workers;
    private final Seed seed;

    public Reweighting(Scanner scanner, ReweightRequest request, Workers workers) {
        this.scanner = scanner;
        this.request = request;
        this.workers = workers;
        seed = new Seed(request.seed());
        int coordinates = scanner.beam().coordinates().size();
        if (coordinates < 1 || coordinates > MAX_COORDINATES) {
            throw new BeamweightException(
                    "a beam has from 1 to " + MAX_COORDINATES + " coordinates, not " + coordinates);
        }
    }

    /** Converts the beam to weights proportional to {@code h}. */
    public ReweightResult run(WeightFunction h) {
        request.count().fixed().ifPresent(count -> checkHeap(count, 0));
        Survey weights = h.usesAmplitude() ? Survey.of(scanner) : Survey.ofWeights(scanner);
        int count = request.count().resolve(weights.liveCount(), weights.equivalentCount());
        checkHeap(count, weights.liveCount());
        Shares shares = Shares.of(scanner, weights, h, count);
        return request.method() == Method.PAPER ? paper(shares, count) : balanced(shares, count);
    }

    private Result paper(Shares shares, int count) {
        Survey.With<Candidates> drawn = RandomRounding.select(scanner, shares, count, seed.child("rounding"));
        Survey source = drawn.survey();
        Copies copies = Copies.of(drawn.result(), source.totalWeight());
        jitter(copies, source, () -> Bunches.find(drawn.result(), order(source), seed.child("bunches")));
        return result(source, copies, 1, 0, Optional.empty());
    }

    private Result balanced(Shares shares, int count) {
        BalancedSelection selection = BalancedSelection.select(scanner, shares, count, seed, workers);
        Survey source = selection.source();
        Copies copies = Copies.of(selection.chosen(), source.totalWeight());
        jitter(copies, source, selection::bunches);
        double correction =
                request.exactMoments() ? Finish.apply(copies, source.moments(), selection, order(source), workers) : 0;
        return result(
                source, copies, selection.bunches().count(), correction, Warnings.aboutBunches(copies, selection));
    }

    private int[] order(Survey source) {
        return CoordinateOrder.of(scanner.beam(), source.moments());
    }

    private void jitter(Copies copies, Survey source, Supplier<Bunches> bunches) {
        Seed jitterSeed = seed.child("jitter");
        if (request.jitter() == Jitter.PAPER) {
            PaperJitter.apply(copies, new Frame(source.moments()), request.phi(), jitterSeed, workers);
        } else if (request.jitter() == Jitter.LOCAL) {
            int[][] members = bunches.get().members(copies.parents());
            for (int b = 0; b < members.length; b++) {
                LocalJitter.apply(copies, members[b], order(source), jitterSeed.child(b), workers);
            }
        }
    }

    private Result result(Survey source, Copies copies, int bunches, double correction, Optional<String> bunchWarning) {
        Inheritance.Family family = Inheritance.complete(scanner, source, copies, request.keepLost());
        Survey after = Survey.of(new ThreadScanner(family.particles(), workers));
        Result result = new Result(
                family.particles(),
                family.parents(),
                source,
                after,
                copies.parents().size,
                Copies.equivalentCount(copies.parents().weights()),
                bunches,
                correction,
                AffineMatch.error(after.moments(), source.moments()),
                List.of());
        List<String> warnings = Warnings.about(result, request);
        bunchWarning.ifPresent(warnings::add);
        return result.withWarnings(warnings);
    }

    private void checkHeap(int count, long liveCount) {
        long pool = request.method() == Method.PAPER ? 0 : Pool.size(liveCount, count, Pool.rounds(liveCount, count));
        HeapBudget.check(count, pool, scanner.beam().coordinates().size());
    }
}
