package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.scan.Workers;

/**
 * Loads one bunch quietly.
 *
 * <ol>
 *   <li>{@link SmoothBunch} filters the current, and the trends of the other coordinates along the bunch.
 *   <li>{@link Slots} deals out evenly spread places and energies, near each clone's own, and adds any shot noise.
 *   <li>{@link LinearMatch} gives places and energies the source's moments.
 *   <li>Each clone slides to its place along the trends, and keeps its other residuals.
 * </ol>
 *
 * <p>It takes three walks over the new particles to set up, and memory in proportion to the parents.
 */
final class QuietBunch {
    /** A slice energy spread below this share of the whole spread is the error of the trend, and has no lines to blur. */
    private static final double COLD = 1e-5;

    private final BunchAxis axis;
    private final Copies copies;
    private final Bounds bounds;
    private final BunchParents parents;
    private final BunchColumns columns;
    private final SmoothBunch smooth;
    private final Slots slots;
    private final double[][] dispersion;
    private final double blur;
    private final DoubleSummaryStatistics energies;
    private final Walks walks;
    private final LinearMatch match;

    /** How far the match moves each end of the bunch, if that is through a wall. */
    private final double[] overshoots;

    /**
     * What all bunches share.
     *
     * @param realPerWeight the real particles in a weight of 1, if their shot noise is wanted
     */
    record Common(
            BunchAxis axis,
            Copies copies,
            Bounds bounds,
            Walks walks,
            OptionalDouble realPerWeight,
            boolean exactMoments,
            Workers workers) {}

    /** {@code cutoff} is a share of the bunch's length, unless it is to be chosen. */
    QuietBunch(Common common, BunchParents parents, Moments source, OptionalDouble cutoff, Seed seed) {
        this.parents = parents;
        axis = common.axis;
        copies = common.copies;
        bounds = common.bounds;
        walks = common.walks;
        columns = parents.columns();
        BunchSample sample = parents.sample();
        energies = Arrays.stream(sample.columns()[BunchSample.ENERGY]).summaryStatistics();
        int count = copies.countOf(parents.core());
        smooth = SmoothBunch.of(sample, columns.planes(), cutoff, count, copies.size());
        double[][] residuals = smooth.trends().residuals(sample);
        double[] weights = Indices.gather(copies.weights(), parents.core());
        ShotNoise shot = common.realPerWeight.isEmpty()
                ? null
                : new ShotNoise(
                        common.realPerWeight.getAsDouble() * copies.weightOf(parents.core()),
                        count,
                        Arrays.stream(weights).allMatch(weight -> weight == weights[0]),
                        seed.child("shot"));
        slots = new Slots(
                sample,
                smooth,
                residuals[BunchSample.ENERGY],
                Indices.gather(copies.parents().copies, parents.core()),
                weights,
                copies.size(),
                shot,
                seed.child("lattice"),
                common.workers);
        dispersion = Dispersion.of(slots.slabs(), residuals);
        boolean cold = smooth.trends().width(BunchSample.ENERGY, sample.s()[sample.size() / 2])
                < COLD * parents.whole().sigma(columns.energy());
        blur = cold ? 1 : Folds.blur(sample, residuals[BunchSample.ENERGY], smooth.knots(), smooth.clones());

        Moments loaded = new Moments(2);
        List<Slab> slabs = slots.slabs();
        common.workers.map(slabs.size(), k -> walk(slabs.get(k))).forEach(loaded::merge);
        loaded.merge(parents.strays());
        LinearMatch.Plane found = LinearMatch.Plane.of(loaded, 0, 1);
        match = new LinearMatch(
                found, common.exactMoments ? columns.target(axis.column(), source, parents.whole()) : found);
        overshoots = DoubleStream.of(parents.stored(0), parents.stored(1))
                .map(end -> bounds.walls().distance(axis.column(), match.place(end)) > 0 ? 0 : match.place(end) - end)
                .toArray();
    }

    /** The cut-off, in which 1 is the bunch's {@link #length}. */
    Cutoff cutoff() {
        return smooth.cutoff();
    }

    double length() {
        return parents.length();
    }

    /** The step between two places that a file can tell apart, with any offset added, as a share of the length. */
    double rounding() {
        double offset = axis.space().zero(axis.column());
        return Math.ulp(Math.max(Math.abs(parents.start()), Math.abs(parents.start() - offset))) / length();
    }

    /** The number of the source's particles that count as one. */
    double clones() {
        return smooth.clones();
    }

    /** See {@link Folds#blur}. */
    double blur() {
        return blur;
    }

    /** Moves some rows of a piece, which are this bunch's. */
    void load(Copies.Piece piece, int[] rows) {
        double[][] jittered = columns.withEnergy(Indices.gather(piece.x(), rows));
        double[][] placed = copyOf(jittered);
        double[][] slid = copyOf(jittered);
        int[] families = Indices.gather(piece.parents(), rows);
        int z = axis.column();
        int e = columns.energy();
        Slots.Spot spot = new Slots.Spot();
        long state = 0;
        for (int i = 0; i < rows.length; i++) {
            double place = jittered[z][i];
            double energy = jittered[e][i];
            int parent = walks.inSample(families[i]);
            if (parent >= 0) {
                state = i > 0 && families[i] == families[i - 1]
                        ? slots.slabs().get(slots.slabOf(parent)).lattice().next(state)
                        : walks.stateAt(piece.firstRow() + rows[i], families[i]);
                slots.find(parent, state, spot);
                slide(slid, i, parents.s(place), energy, spot, dispersion[slots.slabOf(parent)]);
                place = parents.stored(spot.s);
                energy = smooth.trends().value(BunchSample.ENERGY, spot.s, spot.residual);
            }
            placed[z][i] = withinWalls(z, matched(place), parents.stored(0), parents.stored(1));
            placed[e][i] = withinWalls(e, match.energy(place, energy), energies.getMin(), energies.getMax());
        }
        slid[z] = placed[z].clone();
        slid[e] = placed[e].clone();
        store(jittered, placed, slid, piece.x(), rows);
    }

    /** Gives a row's other columns the residuals that they had at s, at its new spot. */
    private void slide(double[][] x, int row, double s, double energy, Slots.Spot spot, double[] slopes) {
        Trends trends = smooth.trends();
        double change = spot.residual - trends.residual(BunchSample.ENERGY, s, energy);
        for (int c = 1; c < slopes.length; c++) {
            double[] values = x[columns.column(c)];
            values[row] = trends.value(c, spot.s, trends.residual(c, s, values[row]) + slopes[c] * change);
        }
    }

    /** Only the slide is cut back at the bounds. To hold back a place or an energy would be noise. */
    private void store(double[][] jittered, double[][] placed, double[][] slid, double[][] into, int[] rows) {
        columns.storeEnergy(placed);
        columns.storeEnergy(slid);
        if (bounds.confine(placed, slid) > 0) {
            columns.storeEnergy(slid);
        }
        // A slow particle may have been dealt less energy than its transverse momentum needs.
        double[] pz = axis.space().determines(Variable.PZ)
                ? axis.space().kinematics().of(slid, rows.length).get(Variable.PZ)
                : new double[rows.length];
        for (int c = 0; c < into.length; c++) {
            for (int i = 0; i < rows.length; i++) {
                into[c][rows[i]] = Double.isNaN(pz[i]) && c != axis.column() ? jittered[c][i] : slid[c][i];
            }
        }
    }

    /** A place after the match. An end that this would push through a wall, as at a cathode, is eased back smoothly. */
    private double matched(double place) {
        double s = parents.s(place);
        return match.place(place) - overshoots[0] * taper(1 - s) - overshoots[1] * taper(s);
    }

    private static double taper(double nearness) {
        double square = nearness * nearness;
        return square * square * square * square;
    }

    private double withinWalls(int column, double value, double lowest, double highest) {
        boolean valid = column < axis.space().dimensions() ? bounds.walls().distance(column, value) > 0 : value > 0;
        return valid ? value : Math.max(lowest, Math.min(highest, value));
    }

    /** Notes where each family's walk starts, and returns the moments of the slab's new places and energies. */
    private Moments walk(Slab slab) {
        Moments moments = new Moments(2);
        double[][] plane = Vectors.columns(2, Math.min(slab.size(), Copies.PIECE_ROWS));
        double[] weights = new double[plane[0].length];
        Slots.Spot spot = new Slots.Spot();
        int[] filled = {0};
        slab.forEach((parent, copy, state) -> {
            int family = parents.core()[parent];
            walks.note(family, parent, copy, state);
            slots.find(parent, state, spot);
            int i = filled[0]++;
            plane[0][i] = parents.stored(spot.s);
            plane[1][i] = smooth.trends().value(BunchSample.ENERGY, spot.s, spot.residual);
            weights[i] = copies.weights()[family];
            if (filled[0] == weights.length) {
                moments.add(plane, weights, 0, filled[0]);
                filled[0] = 0;
            }
        });
        moments.add(plane, weights, 0, filled[0]);
        return moments;
    }

    private static double[][] copyOf(double[][] x) {
        return Stream.of(x).map(double[]::clone).toArray(double[][]::new);
    }
}
