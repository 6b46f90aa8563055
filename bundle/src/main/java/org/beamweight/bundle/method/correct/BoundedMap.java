package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.method.promise.Misses;
import org.beamweight.bundle.scan.Workers;

/**
 * Matches what an {@link AffineMatch} can within the bounds. It takes up the last digits that the {@link SmallestMove}
 * leaves, and stands in for it where particles are too few to span the beam.
 */
record BoundedMap(PhaseSpace space, int[] order, Bounds bounds, Moves moves, Workers workers) {
    /** With half of the particles held by the bounds, this many shifts leave a millionth of the miss. */
    private static final int MAX_SHIFTS = 20;

    /** The share of the way to a bound that leaves room for its curvature, which a share of a step ignores. */
    private static final double WELL_INSIDE = 0.8;

    /**
     * Moves the groups' particles, if that brings them closer to the goal and spares each group's own figures.
     *
     * @param spanning whether the particles span the beam, and so have an energy spread that is worth protecting
     */
    void apply(Particles beam, List<Group> groups, Goal goal, boolean spanning) {
        int[] rows = Group.joined(groups);
        Moments target = goal.own();
        double[][] x = Indices.gather(beam.x(), rows);
        double[][] moved = Indices.gather(beam.x(), rows);
        double[] weights = Indices.gather(beam.weights(), rows);
        AffineMatch.apply(moved, weights, target, order, workers);
        // A large map leaves rounding errors that are worth a second one.
        AffineMatch.apply(moved, weights, target, order, workers);
        if (!spares(groups, x, moved, weights)) {
            return;
        }
        boolean whole = bounds.confine(x, moved) == 0;
        Predicate<double[][]> harmless = places -> !spanning || !spoilsEnergy(places, x, weights, goal);
        if (whole
                || (Misses.ofMoments(Moments.of(moved, weights), target)
                                < Misses.ofMoments(Moments.of(x, weights), target)
                        && harmless.test(moved))) {
            moves.add(moves.write(beam, rows, moved));
        }
        if (!whole) {
            Particles own = beam.only(rows);
            double[][] centred = spanning ? shifted(own, target) : drawnTogether(own, target);
            if (harmless.test(centred) && spares(groups, x, centred, weights)) {
                moves.add(moves.write(beam, rows, centred));
            }
        }
    }

    /** Shifts some rows to a centroid. The outline would flatten a bunch that is shifted against it, so only the walls hold this move. */
    void centre(Particles beam, int[] rows, Moments target) {
        Particles own = beam.only(rows);
        Moments found = Moments.of(own.x(), own.weights());
        double[][] moved = Indices.gather(beam.x(), rows);
        for (int c : order) {
            Vectors.subtract(moved[c], -target.meanMinus(found, c), rows.length);
        }
        bounds.walls().confine(own.x(), moved);
        moves.add(moves.write(beam, rows, moved));
    }

    /** The rows of {@code from} and {@code to} are those of one group after another. */
    private static boolean spares(List<Group> groups, double[][] from, double[][] to, double[] weights) {
        int first = 0;
        for (Group group : groups) {
            int[] rows = Indices.range(first, first + group.rows().length);
            first += rows.length;
            if (group.own() != null
                    && !group.bears(group.change(
                            Indices.gather(from, rows), Indices.gather(to, rows), Indices.gather(weights, rows)))) {
                return false;
            }
        }
        return true;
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
}
