package org.beamweight.bundle.method.place;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.Outline;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Ranges;
import org.beamweight.bundle.method.beam.SliceFrame;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.scan.Workers;

/**
 * Spreads the clones of one bunch within their parents' neighbourhoods. Clones get opposite kicks in pairs, which adds
 * no noise to any mean.
 */
final class BunchJitter {
    /** With fewer parents the guard cannot measure an area. */
    private static final int MIN_PARENTS_FOR_GUARD = 32;

    /** With fewer clones for each parent the guard is not worth its time. */
    private static final double MIN_CLONE_SHARE_FOR_GUARD = 0.02;

    /**
     * A step that leaves the outline is turned back and shortened to these shares in turn. The last is too short to
     * matter, and only has to keep to the walls.
     */
    private static final double[] RETRIES = {-0.8, 0.5, -0.3, 0.1, -0.03, 1e-3, -1e-6};

    /** Bounds on the size of the trial split, which is a quarter of the real one. Its noise then hardly shows. */
    private static final int FEWEST_TRIAL_CLONES = 4096;

    private static final int MOST_TRIAL_CLONES = 1 << 17;

    private final Walls walls;
    private final Momenta momenta;
    private final boolean shell;
    private final int[] varying;

    /** The parents in order along the bunch. A parent's place in this is its rank. */
    private final int[] sorted;

    private final SliceFrame frame;
    private final Neighbourhoods neighbourhoods;
    private final Outline outline;
    private final Ranges ranges;
    private final double[] widths;
    private final Sheets sheets;

    /** The parents in the slice frame, by rank. */
    private final double[][] inSlice;

    private final Keepers keepers;

    /** @param halo works in the slice frame, and the other two in the stored coordinates */
    private record Keepers(TailKeeper halo, TailKeeper apertures, TailKeeper edges) {}

    /** For the parents {@code members}, which differ in the {@code varying} coordinates. */
    BunchJitter(
            PhaseSpace space, Copies copies, int[] members, int[] varying, Walls walls, Seed seed, Workers workers) {
        this.varying = varying;
        this.walls = walls;
        momenta = new Momenta(space);
        double[][] columns = momenta.withTotal(Indices.gather(copies.parents().x, members), members.length);
        Moments moments = Moments.of(columns, Vectors.ones(members.length));
        shell = momenta.formShell(moments);
        int p = space.dimensions();
        boolean ownEnergy = shell && momenta.varyInTotal(moments);
        int[] directions = shell ? onShell(moments, ownEnergy ? p : -1) : varying;
        int[] along = Indices.sortedBy(columns[directions[0]], Indices.all(members.length));
        sorted = Indices.gather(members, along);
        Arrays.setAll(columns, c -> Indices.gather(columns[c], along));
        frame = new SliceFrame(columns, Indices.all(sorted.length), directions);
        double[] charges = Indices.gather(copies.parents().copies, sorted);
        Vectors.multiply(charges, Indices.gather(copies.parents().h, sorted), charges, charges.length);
        inSlice = frame.into(columns);
        neighbourhoods = new Neighbourhoods(inSlice, charges);
        int[] outlined = ownEnergy
                ? IntStream.concat(Arrays.stream(varying), IntStream.of(p)).toArray()
                : varying;
        outline = new Outline(List.<double[][]>of(columns), moments, outlined, new double[columns.length]);
        ranges = new Ranges(space, columns, 0);
        int clones = copies.countOf(members) - members.length;
        boolean guarded =
                members.length >= MIN_PARENTS_FOR_GUARD && clones >= MIN_CLONE_SHARE_FOR_GUARD * members.length;
        AreaGuard.Verdict verdict = AreaGuard.Verdict.untried(frame.rank());
        if (guarded) {
            TailKeeper tails = new TailKeeper(
                    Amplitudes.of(space, frame.spanning(), Vectors.ones(frame.rank())), true, inSlice, charges);
            neighbourhoods.shortenKicks(tails.farOut(inSlice));
            verdict = new AreaGuard(columns, charges, frame, neighbourhoods, tails, seed).judge(workers);
        }
        widths = verdict.widths();
        int[] split = Indices.where(Indices.all(sorted.length), rank -> copies.parents().copies[sorted[rank]] > 1);
        sheets = new Sheets(columns, split, verdict.thinPlanes(), frame.rank() < directions.length, workers);
        keepers = guarded && widths.length > 1
                ? fitKeepers(space, columns, charges, split, clones, seed.child("trial"), workers)
                : new Keepers(TailKeeper.NONE, TailKeeper.NONE, TailKeeper.NONE);
    }

    /** Tries the jitter on the parents that are {@code split}, and fits to the result what keeps the tails. */
    private Keepers fitKeepers(
            PhaseSpace space,
            double[][] columns,
            double[] charges,
            int[] split,
            int clones,
            Seed seed,
            Workers workers) {
        int size = Math.max(FEWEST_TRIAL_CLONES, Math.min(MOST_TRIAL_CLONES, clones / 4));
        int[] tried = Indices.thinned(split, size / 2);
        int siblings = size / 2 / tried.length * 2;
        int[] ranks = new int[siblings * tried.length];
        Arrays.setAll(ranks, i -> tried[i / siblings]);
        Trial trial = new Trial(
                Indices.gather(inSlice, ranks),
                trialSteps(ranks, seed, workers),
                Indices.gather(charges, ranks),
                siblings);
        TailKeeper halo = new TailKeeper(Amplitudes.of(space, frame.spanning(), widths), true, inSlice, charges);
        Vectors.addScaled(trial.to(), 1, trial.from());
        halo.fit(trial);
        Vectors.addScaled(trial.to(), -1, trial.from());

        Trial stored =
                new Trial(Indices.gather(columns, ranks), Indices.gather(columns, ranks), trial.charges(), siblings);
        frame.move(stored.to(), trial.to());
        sheets.limit(ranks, stored.from(), stored.to());
        double[][] slid = Indices.gather(columns, ranks);
        frame.move(slid, new double[][] {trial.to()[0]});
        Edges views = new Edges(space, columns, charges, frame.spanning(), stored, slid);
        TailKeeper apertures = new TailKeeper(views.apertures(), false, columns, charges);
        TailKeeper edges = new TailKeeper(views.hard(), false, columns, charges);
        apertures.holdTails(stored.from(), stored.to());
        edges.fit(stored);
        return new Keepers(halo, apertures, edges);
    }

    private double[][] trialSteps(int[] ranks, Seed seed, Workers workers) {
        double[][] steps = Vectors.columns(widths.length, ranks.length);
        workers.forRanges(ranks.length, Copies.PIECE_ROWS, (task, from, to) -> {
            double[][] some =
                    steps(Arrays.copyOfRange(ranks, from, to), seed.child(task).generator());
            for (int k = 0; k < steps.length; k++) {
                System.arraycopy(some[k], 0, steps[k], from, to - from);
            }
        });
        return steps;
    }

    void rememberNeighbours() {
        neighbourhoods.remember();
    }

    /** Enters each parent's rank along the bunch in a table for all parents. */
    void enterRanks(int[] ranks) {
        for (int rank = 0; rank < sorted.length; rank++) {
            ranks[sorted[rank]] = rank;
        }
    }

    /** Moves the clones {@code rows} of {@code x}, whose parents have these ranks. Siblings follow each other. */
    void spread(double[][] x, int[] rows, int[] ranks, UniformRandomProvider random) {
        double[][] steps = steps(ranks, random);
        if (keepers.halo != TailKeeper.NONE) {
            keepers.halo.applyToSteps(Indices.gather(inSlice, ranks), steps);
        }
        move(x, rows, ranks, steps, 0);
    }

    /** Random steps in the slice frame, by direction and then clone. */
    private double[][] steps(int[] ranks, UniformRandomProvider random) {
        Neighbourhoods.Cursor cursor = neighbourhoods.cursor(random);
        double[][] steps = Vectors.columns(widths.length, ranks.length);
        for (int from = 0, to = 0; from < ranks.length; from = to) {
            while (to < ranks.length && ranks[to] == ranks[from]) {
                to++;
            }
            cursor.moveTo(ranks[from]);
            cursor.fillSteps(widths, steps, from, to);
        }
        return steps;
    }

    /** The columns to move in on a shell: the total momentum {@code p}, unless it is -1, takes the energy's place. */
    private int[] onShell(Moments moments, int p) {
        int longitudinal = momenta.longitudinal(moments);
        IntStream inPlace = Arrays.stream(varying).map(c -> c == longitudinal ? p : c);
        return IntStream.concat(inPlace, momenta.areDirected(moments) ? IntStream.empty() : IntStream.of(longitudinal))
                .filter(c -> c >= 0)
                .toArray();
    }

    private void move(double[][] x, int[] rows, int[] ranks, double[][] steps, int attempt) {
        double[][] from = momenta.withTotal(Indices.gather(x, rows), rows.length);
        double[][] to = Stream.of(from).map(double[]::clone).toArray(double[][]::new);
        frame.move(to, steps);
        sheets.limit(ranks, from, to);
        keepers.apertures.holdTails(from, to);
        if (attempt == 0) {
            keepers.edges.apply(from, to);
        } else {
            keepers.edges.holdTails(from, to);
        }
        momenta.limitKicks(from, to);
        if (shell) {
            momenta.matchTotal(to);
        }
        double[] shares = Vectors.ones(rows.length);
        walls.limit(from, to, shares);
        if (attempt < RETRIES.length) {
            outline.limit(from, to, shares);
            ranges.limit(from, to, shares);
        }
        for (int c : varying) {
            double[] values = x[c];
            for (int i = 0; i < rows.length; i++) {
                values[rows[i]] = shares[i] < 1 ? from[c][i] : to[c][i];
            }
        }
        int[] outside = Indices.where(Indices.all(rows.length), i -> shares[i] < 1);
        if (outside.length > 0 && attempt < RETRIES.length) {
            double factor = RETRIES[attempt] / (attempt == 0 ? 1 : RETRIES[attempt - 1]);
            double[][] shorter = new double[steps.length][outside.length];
            for (int k = 0; k < steps.length; k++) {
                Vectors.addScaled(shorter[k], factor, Indices.gather(steps[k], outside), outside.length);
            }
            move(x, Indices.gather(rows, outside), Indices.gather(ranks, outside), shorter, attempt + 1);
        }
    }
}
