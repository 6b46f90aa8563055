package org.beamweight.bundle.method;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Places;
import org.beamweight.bundle.method.beam.Tally;
import org.beamweight.bundle.method.beam.Traits;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.bunch.Bunches;
import org.beamweight.bundle.method.finish.Finish;
import org.beamweight.bundle.method.finish.Misses;
import org.beamweight.bundle.method.inherit.Inheritance;
import org.beamweight.bundle.method.inherit.Offspring;
import org.beamweight.bundle.method.replay.Replay;
import org.beamweight.bundle.method.select.BalancedSelection;
import org.beamweight.bundle.method.select.Drawn;
import org.beamweight.bundle.method.select.RandomRounding;
import org.beamweight.bundle.method.select.Rounds;
import org.beamweight.bundle.method.spread.LocalJitter;
import org.beamweight.bundle.method.spread.PaperJitter;
import org.beamweight.bundle.method.spread.Spread;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;
import org.jspecify.annotations.Nullable;

/** One conversion, step by step. The source is seen only through a {@link Scanner}, so it may be on a cluster. */
public final class Reweighting {
    private static final int MAX_COORDINATES = 32;

    /** A parent's list of neighbours takes as much room as a particle of so many columns. */
    private static final int NEIGHBOUR_COLUMNS = 13;

    /** Up to so many new particles take about 150 MB, and are always held in memory. */
    private static final int ALWAYS_HELD = 2_000_000;

    /** With fewer copies than this for each particle, the parents would take more room than the result. */
    private static final int LEAST_REPLAYED_SPLIT = 4;

    private final Scanner scanner;
    private final ReweightRequest request;
    private final Workers workers;
    private final Seed seed;
    private final PhaseSpace space;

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
        space = new PhaseSpace(scanner.beam());
    }

    /** Converts the beam to weights proportional to {@code h}. */
    public ReweightResult run(WeightFunction h) {
        Survey weights = h.usesAmplitude() ? Survey.of(scanner) : Survey.ofWeights(scanner);
        int count = request.count().resolve(weights.liveCount(), weights.equivalentCount());
        checkHeap(count, weights.liveCount());
        Shares shares = Shares.of(scanner, weights, h, count);
        return request.method() == Method.PAPER ? paper(shares, count) : balanced(shares, count);
    }

    private Result paper(Shares shares, int count) {
        Drawn drawn = RandomRounding.select(scanner, space, shares, count, seed.child("rounding"));
        Survey source = drawn.source();
        Candidates chosen = drawn.candidates();
        Copies copies = Copies.of(chosen, source.totalWeight());
        int[][] oneBunch = {Indices.all(chosen.size)};
        Spread spread = switch (request.jitter()) {
            case NONE -> Spread.NONE;
            case PAPER -> paperJitter(copies, source);
            case LOCAL -> {
                Bunches bunches = Bunches.find(space, chosen, space.order(source.moments()), seed.child("bunches"));
                Walls walls = new Walls(space, Indices.gather(chosen.x, oneBunch[0]));
                yield localJitter(copies, source, bunches.members(chosen), walls);
            }
        };
        Made made = make(drawn, copies, spread, oneBunch, null, count);
        return result(drawn, copies, made, 1, 0, Warnings.aboutValidRanges(scanner.beam(), made.tally));
    }

    private Result balanced(Shares shares, int count) {
        BalancedSelection selection = BalancedSelection.select(scanner, space, shares, count, seed, workers);
        Drawn drawn = new Drawn(selection.chosen(), selection.source(), selection.census());
        Survey source = drawn.source();
        Copies copies = Copies.of(drawn.candidates(), source.totalWeight());
        int[][] bunches = selection.bunches().members(copies.parents());
        Bounds bounds = new Bounds(
                space, source, drawn.census().outermost(), List.of(copies.parents().x, selection.passedOver()));
        Spread spread = switch (request.jitter()) {
            case NONE -> Spread.NONE;
            case PAPER -> paperJitter(copies, source).within(bounds);
            case LOCAL -> localJitter(copies, source, bunches, bounds.walls());
        };
        Finish finish = request.exactMoments()
                ? new Finish(
                        space,
                        source.moments(),
                        selection.sourceMoments(),
                        drawn.census(),
                        bounds,
                        seed.child("finish"),
                        workers)
                : null;
        Made made = make(drawn, copies, spread, bunches, finish, count);
        List<String> warnings = Stream.concat(
                        Warnings.aboutBunches(copies, bunches, selection.sourceMoments()).stream(),
                        Warnings.aboutCharge(new Traits(scanner.beam()), selection).stream())
                .toList();
        return result(drawn, copies, made, bunches.length, finish == null ? 0 : finish.correction(), warnings);
    }

    private PaperJitter paperJitter(Copies copies, Survey source) {
        return new PaperJitter(copies, new Frame(source.moments()), request.phi(), seed.child("jitter"));
    }

    private Spread localJitter(Copies copies, Survey source, int[][] bunches, Walls walls) {
        return new LocalJitter(
                space, copies, bunches, space.order(source.moments()), walls, seed.child("jitter"), workers);
    }

    /**
     * The new particles' places, and what was measured on them.
     *
     * @param held gives them in memory
     */
    private record Made(Places places, Tally tally, Supplier<Particles> held) {}

    /** Spreads the copies, and corrects them if there is a {@code finish}. {@code bunches} holds the parents of each. */
    private Made make(Drawn drawn, Copies copies, Spread spread, int[][] bunches, @Nullable Finish finish, int count) {
        if (isReplayed(count, drawn.source().liveCount())) {
            if (HeapBudget.hasRoomToSpare(copies.parents().size, NEIGHBOUR_COLUMNS)) {
                spread.expectReplays();
            }
            return replayed(
                    copies,
                    Replay.make(copies, spread, bunches, finish, () -> new Tally(space, drawn.census()), workers));
        }
        IntFunction<Copies.Piece> pieces = number -> {
            Copies.Piece piece = copies.piece(number, copies.parents().x);
            spread.apply(piece);
            return piece;
        };
        Particles particles = Particles.of(copies, pieces, "spreading clones", workers);
        // A beam that needs no correction keeps its bits.
        if (finish != null && !(copies.parents().size == drawn.source().liveCount() && finish.isExact(particles))) {
            finish.apply(particles, Stream.of(bunches).map(copies::rowsOf).toArray(int[][]::new));
        }
        return new Made(particles, Tally.of(space, drawn.census(), particles, workers), () -> particles);
    }

    private Made replayed(Copies copies, Replay.Made replay) {
        int columns = space.dimensions() + scanner.beam().records().size();
        if (HeapBudget.hasRoomToSpare(copies.size(), columns)) {
            // Writers read a beam more than once, and on one thread.
            Particles particles = Particles.of(copies, replay.places()::piece, "spreading clones", workers);
            return new Made(particles, replay.tally(), () -> particles);
        }
        // The result outlives this job, with its progress and its cancelling.
        Workers later = new Workers(request.threads(), Progress.NONE);
        return new Made(replay.places(), replay.tally(), () -> {
            HeapBudget.checkArrays(copies.size(), columns);
            return Particles.of(copies, replay.places()::piece, "spreading clones", later);
        });
    }

    private Result result(
            Drawn drawn, Copies copies, Made made, int bunches, double correction, List<String> stepWarnings) {
        Survey source = drawn.source();
        Moments moments = made.tally.moments();
        Offspring offspring = Inheritance.complete(scanner, source, copies, made.places, request.keepLost());
        Delivery delivery = new Delivery(offspring, made.held);
        if (made.places instanceof Particles) {
            delivery.arrays();
        }
        Result result = new Result(
                delivery,
                source,
                NewMoments.of(copies, offspring.lostCount(), moments),
                drawn.census().energy(),
                made.tally.census().energy(),
                copies.parents().size,
                copies.independentCount(),
                bunches,
                correction,
                Misses.ofMoments(moments, source.moments()),
                List.of());
        List<String> warnings = Warnings.aboutCounts(result);
        if (request.exactMoments()) {
            boolean spans = new Frame(moments).rank() >= new Frame(source.moments()).rank();
            warnings.addAll(Warnings.aboutPromises(
                    result,
                    spans,
                    made.tally.census(),
                    drawn.census(),
                    () -> Stragglers.cut(space, copies.parents(), drawn.census().outermost())));
        }
        warnings.addAll(stepWarnings);
        return result.withWarnings(warnings);
    }

    /** The counts alone decide this, so that one seed gives one result in any heap. */
    private static boolean isReplayed(int count, long liveCount) {
        return count > ALWAYS_HELD && count / LEAST_REPLAYED_SPLIT >= liveCount;
    }

    private void checkHeap(int count, long liveCount) {
        if (isReplayed(count, liveCount)) {
            HeapBudget.checkParents(liveCount, space.dimensions());
        } else {
            long pool = request.method() == Method.PAPER
                    ? 0
                    : Rounds.of(liveCount, count).poolSize(liveCount, count);
            HeapBudget.check(count, pool, space.dimensions());
        }
    }
}
