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

    /** So many clones measure the variance that the jitter adds to about 0.2% of the beam's. */
    private static final int TRIAL_CLONES = 4096;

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
    private final double[] pulls;
    private final Sheets sheets;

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
        neighbourhoods = new Neighbourhoods(frame.into(columns), charges);
        int[] outlined = ownEnergy
                ? IntStream.concat(Arrays.stream(varying), IntStream.of(p)).toArray()
                : varying;
        outline = new Outline(List.<double[][]>of(columns), moments, outlined, new double[columns.length]);
        ranges = new Ranges(space, columns, 0);
        int clones = copies.countOf(members) - members.length;
        boolean guarded =
                members.length >= MIN_PARENTS_FOR_GUARD && clones >= MIN_CLONE_SHARE_FOR_GUARD * members.length;
        AreaGuard.Verdict verdict = guarded
                ? new AreaGuard(columns, frame, neighbourhoods, seed).judge(workers)
                : AreaGuard.Verdict.untried(frame.rank());
        widths = verdict.widths();
        sheets = new Sheets(columns, verdict.thinPlanes(), workers);
        pulls = Arrays.stream(widths).map(Neighbourhoods::pullFor).toArray();
        if (guarded) {
            weakenPulls(columns, Indices.gather(copies.parents().copies, sorted), charges, seed.child("trial"));
        }
    }

    /**
     * Steps that are turned back at the outline narrow the beam, and so does the pull. A trial shows by how much, and
     * the pull in each direction is cut to what keeps the variance, so that little is left for the final correction.
     */
    private void weakenPulls(double[][] columns, double[] copies, double[] charges, Seed seed) {
        int[] split = Indices.thinned(Indices.where(Indices.all(copies.length), p -> copies[p] > 1), TRIAL_CLONES / 2);
        int each = TRIAL_CLONES / 2 / split.length * 2;
        int[] ranks = IntStream.range(0, each * split.length)
                .map(i -> split[i / each])
                .toArray();
        double[][] parents = Indices.gather(columns, ranks);
        double[] full = pulls.clone();
        double[] pulled = trial(parents, ranks, charges, seed);
        Arrays.fill(pulls, 0);
        double[] free = trial(parents, ranks, charges, seed);
        double[] before = squares(parents, Indices.gather(charges, ranks));
        for (int k = 0; k < pulls.length; k++) {
            double share = (free[k] - before[k]) / (free[k] - pulled[k]);
            pulls[k] = share < 1 ? Math.max(0, share) * full[k] : full[k];
        }
    }

    private double[] trial(double[][] parents, int[] ranks, double[] charges, Seed seed) {
        double[][] x = Indices.gather(parents, Indices.all(ranks.length));
        spread(x, Indices.all(ranks.length), ranks, seed.generator());
        return squares(momenta.withTotal(x, ranks.length), Indices.gather(charges, ranks));
    }

    /** The weighted sum of squares in each direction of the slice frame. */
    private double[] squares(double[][] columns, double[] weights) {
        return Stream.of(frame.into(columns))
                .mapToDouble(u -> {
                    Vectors.multiply(u, u, u, u.length);
                    return Vectors.dot(u, weights, u.length);
                })
                .toArray();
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
        Neighbourhoods.Cursor cursor = neighbourhoods.cursor();
        double[][] steps = Vectors.columns(widths.length, rows.length);
        for (int from = 0, to = 0; from < rows.length; from = to) {
            while (to < rows.length && ranks[to] == ranks[from]) {
                to++;
            }
            cursor.moveTo(ranks[from]);
            cursor.fillSteps(random, widths, pulls, steps, from, to);
        }
        move(x, rows, ranks, steps, 0);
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
