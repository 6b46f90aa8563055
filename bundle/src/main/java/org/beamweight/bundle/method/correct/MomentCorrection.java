package org.beamweight.bundle.method.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.bunch.Population;
import org.beamweight.bundle.method.bunch.Populations;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.newbeam.HeldBeam;
import org.beamweight.bundle.method.newbeam.NewBeam;
import org.beamweight.bundle.method.newbeam.ReplayedBeam;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.method.promise.Misses;
import org.beamweight.bundle.scan.Workers;

/**
 * The final correction. It gives each bunch, or its core, its own means, sigma matrix, energy and Twiss parameters
 * back, and then the whole beam. Whole particles round a population's charge, so the two can conflict, and then the
 * populations' own figures win. No particle leaves the bounds for it.
 */
public final class MomentCorrection implements Correction {
    /** The fewest particles for matching a bunch's own moments: twice the six that span phase space. */
    public static final int MIN_PARTICLES_TO_MATCH = 12;

    /** How far a bunch's own figures may change for the whole beam's sake, in its own sizes. */
    private static final double LEEWAY = 0.01;

    /** The smallest move takes time as the fifth power of the dimensions. With more, an affine map stands in. */
    private static final int MAX_RANK = 12;

    /** In sigmas: the rounding of sums that were taken in another order. */
    private static final double ALREADY_EXACT = 1e-14;

    /** Moves of a replayed beam's parents. Two or three are the rule, and five do for two billion particles. */
    private static final int MAX_ROUNDS = 8;

    /** A round that leaves more than this share of the miss has met the bounds, and the next would too. */
    private static final double PROGRESS = 0.7;

    /** Rows of a core that give its spray a scale. */
    private static final int SCALE_ROWS = 1024;

    private final PhaseSpace space;
    private final Chosen chosen;
    private final Populations populations;
    private final Target whole;

    /** Of each bunch or its core. Empty if the beam is one population. */
    private final List<Target> own = new ArrayList<>();

    private final Bounds bounds;
    private final BoundedMap map;
    private final Moves moves;
    private final boolean quiet;
    private final Seed seed;
    private final Workers workers;

    /** A {@code quiet} beam's places and energies are moved only by maps that are smooth, so a spray moves with its core. */
    public MomentCorrection(PhaseSpace space, Chosen chosen, boolean quiet, Seed seed, Workers workers) {
        this.space = space;
        this.chosen = chosen;
        this.quiet = quiet;
        this.seed = seed;
        this.workers = workers;
        Moments source = chosen.source().moments();
        populations = quiet ? chosen.populations().wholeBunches() : chosen.populations();
        whole = new Target(new Averages(space, source, chosen.census()), source);
        List<Population> parts = populations.parts();
        for (int p = 0; parts.size() > 1 && p < parts.size() && !parts.get(p).isSpray(); p++) {
            Population part = parts.get(p);
            double weight = chosen.copies().weightOf(populations.members()[p]);
            own.add(new Target(
                    new Averages(space, part.moments(), part.census()),
                    weight > 0 ? part.moments().withWeight(weight) : part.moments()));
        }
        bounds = chosen.bounds(space);
        moves = new Moves(source, space.order(source));
        map = new BoundedMap(space, space.order(source), bounds, moves, workers);
    }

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
                && Misses.ofMoments(Moments.of(beam.x(), beam.weights()), whole.source()) < ALREADY_EXACT) {
            return;
        }
        int[][] rows =
                Stream.of(populations.members()).map(chosen.copies()::rowsOf).toArray(int[][]::new);
        matchEach(beam, rows, p -> own.get(p).goal());
        match(beam, groups(rows), whole.goal());
    }

    /** Each move of the parents leaves a few percent of the miss, and the reserve makes up the rest. */
    private void correctReplayed(ReplayedBeam beam) {
        Particles parents = beam.parents();
        int[][] members = populations.members();
        int[] populationOf = Indices.groupOfEach(members, parents.size());
        int[] ownOf =
                Arrays.stream(populationOf).map(p -> p < own.size() ? p : -1).toArray();
        ReplaySums first = beam.measure(() -> new ReplaySums(whole, own, ownOf));
        Goal goal = goalThrough(parents, beam, first);
        matchEach(
                parents,
                members,
                p -> own.get(p).goalThrough(parents, members[p], first.ownMoments[p], first.ownExcess[p], workers));
        ReplaySums sums = first;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Optional<SmallestMove> move = smallestMove(parents, groups(members), goal);
            double strain = round == 0 ? Double.MAX_VALUE : strain(move, beam, goal);
            if (!(strain * beam.stride() > 1 && strain < PROGRESS * before)) {
                break;
            }
            match(parents, groups(members), goal, move);
            before = strain;
            sums = beam.measure(() -> new ReplaySums(whole, List.of(), ownOf));
            goal = goalThrough(parents, beam, sums);
        }
        int[] reserved = Indices.gather(populationOf, beam.parentsOfReserve());
        match(
                beam.reserve(),
                groups(Indices.grouped(reserved, reserved.length, members.length)),
                goalThrough(beam.reserve(), beam, sums));
    }

    private Goal goalThrough(Particles agents, ReplayedBeam beam, ReplaySums sums) {
        return whole.goalThrough(
                agents, Indices.all(agents.size()), beam.readings().moments(), sums.wholeExcess, workers);
    }

    /** How far the parents would have to move, in units of a step too small to be seen. */
    private double strain(Optional<SmallestMove> move, ReplayedBeam beam, Goal goal) {
        return move.map(SmallestMove::strain)
                .orElseGet(() -> Misses.ofMoments(beam.readings().moments(), whole.source())
                        * goal.weight()
                        / goal.own().weight()
                        / Motions.UNSEEN_STEP);
    }

    /** Gives each bunch or core its own figures. One with too few particles for that gets its own centroid. */
    private void matchEach(Particles beam, int[][] rows, IntFunction<Goal> goals) {
        for (int p = 0; p < own.size(); p++) {
            if (rows[p].length >= MIN_PARTICLES_TO_MATCH) {
                match(beam, List.of(Group.free(rows[p])), goals.apply(p));
            } else if (rows[p].length > 0) {
                map.centre(beam, rows[p], goals.apply(p).own());
            }
        }
    }

    /** The populations that have some of these rows, as the whole beam's correction may move them. */
    private List<Group> groups(int[][] rows) {
        List<Group> groups = new ArrayList<>();
        for (int p : Indices.where(Indices.all(rows.length), one -> rows[one].length > 0)) {
            Population part = populations.parts().get(p);
            if (p < own.size() && !isPlasma()) {
                // A lone bunch's core may also change by twice the shot noise of its count.
                double noise = own.size() > 1
                        ? 0
                        : 2 / Math.sqrt(chosen.copies().countOf(populations.members()[p]));
                groups.add(new Group(rows[p], new int[0], own.get(p), Math.max(LEEWAY, noise)));
            } else {
                groups.add(
                        part.isSpray()
                                ? new Group(rows[p], Indices.thinned(rows[part.bunch()], SCALE_ROWS), null, 0)
                                : Group.free(rows[p]));
            }
        }
        return groups;
    }

    /** Whether the heaviest population has no common direction. A plasma's parts are no bunches, so its whole wins. */
    private boolean isPlasma() {
        Moments heaviest = populations.parts().stream()
                .map(Population::moments)
                .max(Comparator.comparingDouble(Moments::weight))
                .orElseThrow();
        double drift = 0;
        double spread = 0;
        for (int c : new Momenta(space).components()) {
            drift += Math.pow((heaviest.mean(c) - space.zero(c)) * space.unitSI(c), 2);
            spread += Math.pow(space.sizeSI(heaviest, c), 2);
        }
        return drift < spread;
    }

    private void match(Particles beam, List<Group> groups, Goal goal) {
        match(beam, groups, goal, smallestMove(beam, groups, goal));
    }

    private void match(Particles beam, List<Group> groups, Goal goal, Optional<SmallestMove> move) {
        boolean met = move.isPresent() && move.get().apply(moves);
        // The map also takes up the last digits, and coordinates that others determine or that are all but constant.
        if (map.order().length > 0 && !(met && goal.averages().settle(goal.own()))) {
            map.apply(beam, groups, goal, move.isPresent());
        }
    }

    /** Empty if the particles do not span the beam, or it has no dimensions or too many. */
    private Optional<SmallestMove> smallestMove(Particles beam, List<Group> groups, Goal goal) {
        int rank = goal.averages().rank();
        if (rank == 0 || rank > MAX_RANK) {
            return Optional.empty();
        }
        Moments current = beam.momentsWithTotal(new Momenta(space), Group.joined(groups), workers);
        return new Frame(current, space.resolved(goal.own())).rank() < rank
                ? Optional.empty()
                : Optional.of(new SmallestMove(space, beam, groups, goal, bounds, quiet, seed, workers));
    }
}
