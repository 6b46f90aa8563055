package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.newbeam.HeldBeam;
import org.beamweight.bundle.method.newbeam.NewBeam;
import org.beamweight.bundle.method.newbeam.ReplayedBeam;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.method.promise.Misses;
import org.beamweight.bundle.scan.Workers;

/**
 * The final correction. It makes the means and the sigma matrix exact in each bunch, and then overall, together with
 * the energy and the Twiss parameters. No particle leaves the bounds for it.
 */
public final class MomentCorrection implements Correction {
    /** Twice the six that span phase space. With fewer, a bunch's own moments are mostly noise. */
    public static final int MIN_PARTICLES_TO_MATCH = 12;

    /** A bunch's variances are scaled by at most this, so that its emittance stays within the warning's 3%. */
    private static final double MAX_RESCALING = 0.02;

    /** The smallest move takes time as the fifth power of the dimensions. With more, an affine map stands in. */
    private static final int MAX_RANK = 12;

    /** With half of the particles held, so many shifts leave a millionth of the miss. */
    private static final int MAX_SHIFTS = 20;

    /** The share of the way to a bound that leaves room for its curvature, which a share of a step ignores. */
    private static final double WELL_INSIDE = 0.8;

    /** In sigmas: the rounding of sums that were taken in another order. */
    private static final double ALREADY_EXACT = 1e-14;

    /** Moves of a replayed beam's parents. Two or three are the rule, and five do for two billion particles. */
    private static final int MAX_ROUNDS = 8;

    /** A round that leaves more than this share of the miss has met the bounds, and the next would too. */
    private static final double PROGRESS = 0.7;

    private final PhaseSpace space;
    private final Chosen chosen;
    private final Moments source;
    private final Moments[] sourceBunches;
    private final Averages averages;
    private final Bounds bounds;
    private final boolean quiet;
    private final Seed seed;
    private final Workers workers;
    private final int[] order;
    private final Moves moves;

    /** A {@code quiet} beam's places and energies are moved only by maps that are smooth. */
    public MomentCorrection(PhaseSpace space, Chosen chosen, boolean quiet, Seed seed, Workers workers) {
        this.quiet = quiet;
        this.space = space;
        this.chosen = chosen;
        this.seed = seed;
        this.workers = workers;
        source = chosen.source().moments();
        sourceBunches = chosen.sourceBunches();
        bounds = chosen.bounds(space);
        averages = new Averages(space, source, chosen.census());
        order = space.order(source);
        moves = new Moves(source, order);
    }

    /**
     * What a pass has found of a beam that is not in memory.
     *
     * @param excess the sum of {@link #excess} over all its particles
     */
    private record Measured(Moments moments, double[] excess) {}

    @Override
    public double apply(NewBeam beam) {
        if (beam instanceof HeldBeam held) {
            correctHeld(held.particles());
        } else {
            correctReplayed((ReplayedBeam) beam);
        }
        return moves.size();
    }

    private void correctHeld(Particles beam) {
        // A beam that needs no correction keeps its bits.
        if (chosen.copies().parents().size == chosen.source().liveCount()
                && Misses.ofMoments(Moments.of(beam.x(), beam.weights()), source) < ALREADY_EXACT) {
            return;
        }
        int[][] bunches =
                Stream.of(chosen.bunches()).map(chosen.copies()::rowsOf).toArray(int[][]::new);
        matchBunches(beam, bunches, sourceBunches);
        match(beam, bunches, Goal.of(averages, source, source.weight()));
    }

    /** Each move of the parents leaves a few percent of the miss, and the reserve makes up the rest. */
    private void correctReplayed(ReplayedBeam beam) {
        int[][] bunches = chosen.bunches();
        int[] bunchOf = Indices.groupOfEach(bunches, beam.parents().size());
        Supplier<ReplaySums> empty = () -> new ReplaySums(this::excess, bunchOf, bunches.length, space.dimensions());
        ReplaySums sums = beam.measure(empty);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Measured whole = new Measured(beam.readings().moments(), sums.excess);
            double strain = strain(beam.parents(), bunches, whole);
            if (round == 0) {
                applyThrough(beam.parents(), bunches, whole, sums.bunches);
            } else if (strain * beam.stride() > 1 && strain < PROGRESS * before) {
                applyThrough(beam.parents(), bunches, whole);
            } else {
                break;
            }
            // Bunches that were corrected each by itself may have a larger miss together than before.
            before = round == 0 && bunches.length > 1 ? before : strain;
            sums = beam.measure(empty);
        }
        int[] reserved = Indices.gather(bunchOf, beam.parentsOfReserve());
        applyThrough(
                beam.reserve(),
                Indices.grouped(reserved, reserved.length, bunches.length),
                new Measured(beam.readings().moments(), sums.excess));
    }

    /** What some particles add to the error of each promised average. */
    private double[] excess(Particles some) {
        double[] excess = averages.excess(some.x(), some.weights());
        Vectors.scale(excess, 1 / source.weight(), excess.length);
        return excess;
    }

    /** Corrects a larger beam by moving {@code agents}, which are a part of it or stand for all of it. */
    private void applyThrough(Particles agents, int[][] bunches, Measured beam) {
        match(agents, bunches, goal(agents, beam));
    }

    /** The same, after each bunch has been corrected by itself. {@code found} holds the larger beam's moments in each. */
    private void applyThrough(Particles agents, int[][] bunches, Measured beam, Moments[] found) {
        Goal goal = goal(agents, beam);
        Moments[] targets = sourceBunches.clone();
        for (int b = 0; b < targets.length && targets.length > 1; b++) {
            Particles own = agents.only(bunches[b]);
            targets[b] = own.size() == 0
                    ? targets[b]
                    : Moments.of(own.x(), own.weights()).makingUp(found[b], targets[b]);
        }
        matchBunches(agents, bunches, targets);
        match(agents, bunches, goal);
    }

    /** How far {@code agents} would have to move for that, in units of a step too small to be seen. */
    private double strain(Particles agents, int[][] bunches, Measured beam) {
        Goal goal = goal(agents, beam);
        return smallestMove(agents, bunches, goal)
                .map(SmallestMove::strain)
                .orElseGet(() -> Misses.ofMoments(beam.moments, source)
                        * source.weight()
                        / goal.own().weight()
                        / Motions.UNSEEN_STEP);
    }

    private Goal goal(Particles agents, Measured beam) {
        double[] elsewhere = beam.excess.clone();
        for (double[] part : agents.inParts(Indices.all(agents.size()), workers, this::excess)) {
            Vectors.addScaled(elsewhere, -1, part, part.length);
        }
        Moments own = Moments.of(agents.x(), agents.weights()).makingUp(beam.moments, source);
        return new Goal(averages, source.weight(), elsewhere, own);
    }

    private void match(Particles beam, int[][] bunches, Goal goal) {
        Optional<SmallestMove> move = smallestMove(beam, bunches, goal);
        boolean met = move.isPresent() && move.get().apply(moves);
        // The map also takes up the last digits, and coordinates that others determine or that are all but constant.
        if (order.length > 0 && !(met && goal.averages().settle(goal.own()))) {
            matchByAffineMap(beam, joined(bunches), goal, move.isPresent());
        }
    }

    /** Empty if the particles do not span the beam, or it has no dimensions or too many. */
    private Optional<SmallestMove> smallestMove(Particles beam, int[][] bunches, Goal goal) {
        int rank = goal.averages().rank();
        if (rank == 0 || rank > MAX_RANK) {
            return Optional.empty();
        }
        Moments current = beam.momentsWithTotal(new Momenta(space), joined(bunches), workers);
        List<int[]> filled = Stream.of(bunches).filter(rows -> rows.length > 0).toList();
        return new Frame(current, space.resolved(goal.own())).rank() < rank
                ? Optional.empty()
                : Optional.of(new SmallestMove(space, beam, filled, goal, bounds, quiet, seed, workers));
    }

    private static int[] joined(int[][] bunches) {
        return bunches.length == 1
                ? bunches[0]
                : Stream.of(bunches).flatMapToInt(Arrays::stream).toArray();
    }

    /**
     * Matches what an affine map can within the bounds, if that brings the particles closer to the target.
     *
     * @param spanning whether the particles span the beam, and so have an energy spread that is worth protecting
     */
    private void matchByAffineMap(Particles beam, int[] rows, Goal goal, boolean spanning) {
        Moments target = goal.own();
        double[][] x = Indices.gather(beam.x(), rows);
        double[][] moved = Indices.gather(beam.x(), rows);
        double[] weights = Indices.gather(beam.weights(), rows);
        AffineMatch.apply(moved, weights, target, order, workers);
        // A large map leaves rounding errors that are worth a second one.
        AffineMatch.apply(moved, weights, target, order, workers);
        boolean whole = bounds.confine(x, moved) == 0;
        Predicate<double[][]> harmless = places -> !spanning || !spoilsEnergy(places, x, weights, goal);
        boolean closer =
                Misses.ofMoments(Moments.of(moved, weights), target) < Misses.ofMoments(Moments.of(x, weights), target);
        if (whole || (closer && harmless.test(moved))) {
            moves.add(moves.write(beam, rows, moved));
        }
        if (!whole) {
            Particles own = beam.only(rows);
            double[][] centred = spanning ? shifted(own, target) : drawnTogether(own, target);
            if (harmless.test(centred)) {
                moves.add(moves.write(beam, rows, centred));
            }
        }
    }

    /** Straight moves across a thin shell of momenta can cost the energy spread more than the moments were off. */
    private static boolean spoilsEnergy(double[][] moved, double[][] x, double[] weights, Goal goal) {
        return goal.miss(moved, weights, Averages.Priority.ENERGY)
                > Math.max(
                        goal.miss(x, weights, Averages.Priority.ENERGY),
                        goal.miss(x, weights, Averages.Priority.MOMENTS));
    }

    /** The particles, shifted to the centroid as far as the bounds allow. Those that are free make up for those that are held. */
    private double[][] shifted(Particles own, Moments target) {
        double[][] moved = own.x();
        double[] shift = new double[space.dimensions()];
        for (int attempt = 0, held = 1; attempt < MAX_SHIFTS && held > 0; attempt++) {
            Moments found = Moments.of(moved, own.weights());
            moved = Indices.gather(own.x(), Indices.all(own.size()));
            for (int c : order) {
                shift[c] += target.meanMinus(found, c);
                Vectors.subtract(moved[c], -shift[c], own.size());
            }
            held = bounds.confine(own.x(), moved);
        }
        return moved;
    }

    /** A handful of particles may all be held by the bounds. About the centroid there is room, if they close up. */
    private double[][] drawnTogether(Particles own, Moments target) {
        Moments found = Moments.of(own.x(), own.weights());
        double[][] centroid = Indices.gather(own.x(), Indices.all(own.size()));
        double[][] moved = Indices.gather(own.x(), Indices.all(own.size()));
        for (int c : order) {
            Arrays.fill(centroid[c], target.mean(c));
            Vectors.subtract(moved[c], -target.meanMinus(found, c), own.size());
        }
        double[] shares = bounds.shares(centroid, moved);
        double least = Arrays.stream(shares).min().orElse(1);
        Arrays.fill(shares, least < 1 ? WELL_INSIDE * least : 1);
        Walls.shorten(centroid, moved, shares);
        // The centroid of a thin shell of momenta lies outside it.
        bounds.confine(own.x(), moved);
        return moved;
    }

    /**
     * Whole particles give a bunch slightly the wrong charge. An overall correction would make up for that by deforming
     * the bunches on the scale of the whole beam. So they are moved rigidly until their centroids have the right
     * moments, and each one's sigma matrix is scaled to make up for its own charge.
     */
    private void matchBunches(Particles beam, int[][] bunches, Moments[] sources) {
        if (bunches.length == 1) {
            return;
        }
        int dimensions = space.dimensions();
        double[][] centroids = new double[dimensions][sources.length];
        double[] sourceWeights = new double[sources.length];
        double[] newWeights = new double[sources.length];
        for (int b = 0; b < sources.length; b++) {
            for (int c = 0; c < dimensions; c++) {
                centroids[c][b] = sources[b].mean(c);
            }
            sourceWeights[b] = bunches[b].length > 0 ? sources[b].weight() : 0;
            newWeights[b] = Vectors.sum(Indices.gather(beam.weights(), bunches[b]), bunches[b].length);
        }
        AffineMatch.apply(centroids, newWeights, Moments.of(centroids, sourceWeights), order, workers);
        for (int b = 0; b < sources.length; b++) {
            int[] rows = bunches[b];
            if (rows.length >= MIN_PARTICLES_TO_MATCH) {
                double rescaling =
                        Math.max(-MAX_RESCALING, Math.min(MAX_RESCALING, sourceWeights[b] / newWeights[b] - 1));
                Moments target = sources[b].scaled(1 + rescaling);
                Momenta momenta = new Momenta(space);
                Moments current = beam.momentsWithTotal(momenta, rows, workers);
                boolean oneEnergy = momenta.formShell(current) && !momenta.varyInTotal(current);
                match(beam, new int[][] {rows}, Goal.of(new Averages(space, target, oneEnergy), target, newWeights[b]));
            }
            double[] shift = new double[dimensions];
            for (int c : order) {
                shift[c] = sources[b].centred(c, centroids[c][b]);
            }
            shift(beam, rows, shift);
        }
    }

    /** The outline would flatten a bunch that is shifted against it, so only the walls hold this move. */
    private void shift(Particles beam, int[] rows, double[] shift) {
        double[][] x = Indices.gather(beam.x(), rows);
        double[][] moved = Indices.gather(beam.x(), rows);
        for (int c : order) {
            Vectors.subtract(moved[c], -shift[c], rows.length);
        }
        bounds.walls().confine(x, moved);
        moves.add(moves.write(beam, rows, moved));
    }
}
