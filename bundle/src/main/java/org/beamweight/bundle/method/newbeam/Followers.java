package org.beamweight.bundle.method.newbeam;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.scan.Workers;
import org.jspecify.annotations.Nullable;

/** Moves placed clones by as much as the correction has moved their parents. */
final class Followers {
    private final Momenta momenta;
    private final Bounds bounds;
    private final double[][] firstPlaces;

    /** By parent, whether its population lies on a thin shell of momenta, where p has to follow and not pz. */
    private final boolean[] onShell;

    /** By column of {@link Momenta#withTotal} and then parent. Null until a parent has moved. */
    private double @Nullable [][] shifts;

    Followers(PhaseSpace space, Chosen chosen, Particles parents, Workers workers) {
        momenta = new Momenta(space);
        bounds = chosen.bounds(space);
        firstPlaces = chosen.copies().parents().x;
        onShell = new boolean[parents.size()];
        for (int[] members : chosen.populations().members()) {
            boolean shell =
                    members.length > 0 && momenta.formShell(parents.momentsWithTotal(momenta, members, workers));
            Arrays.stream(members).forEach(parent -> onShell[parent] = shell);
        }
    }

    /** Takes note of where the parents now are. */
    void follow(Particles parents) {
        int n = parents.size();
        if (shifts == null
                && IntStream.range(0, firstPlaces.length)
                        .allMatch(c -> Arrays.equals(firstPlaces[c], 0, n, parents.x()[c], 0, n))) {
            return;
        }
        double[][] moves = Indices.gather(momenta.withTotal(parents.x(), n), Indices.all(n));
        Vectors.addScaled(moves, -1, momenta.withTotal(firstPlaces, n));
        shifts = moves;
    }

    /** Moves the particles of a piece. */
    void apply(Copies.Piece piece) {
        double[][] moves = shifts;
        if (moves == null) {
            return;
        }
        double[][] x = piece.x();
        int[] parents = piece.parents();
        double[][] from = Stream.of(x).map(double[]::clone).toArray(double[][]::new);
        int[] shell = Indices.where(Indices.all(parents.length), i -> onShell[parents[i]]);
        double[][] columns = shell.length == 0 ? x : momenta.withTotal(x, parents.length);
        for (int c = 0; c < columns.length; c++) {
            add(columns[c], moves[c], parents);
        }
        if (shell.length == parents.length) {
            momenta.matchTotal(columns);
        } else if (shell.length > 0) {
            double[][] some = Indices.gather(columns, shell);
            momenta.matchTotal(some);
            for (int c : momenta.components()) {
                IntStream.range(0, shell.length).forEach(i -> x[c][shell[i]] = some[c][i]);
            }
        }
        // Beside a stored energy, px and py can outgrow the momentum. Otherwise only a wall can be crossed.
        if (momenta.stored().length > momenta.components().length) {
            bounds.confine(from, x);
        } else {
            bounds.walls().confine(from, x);
        }
    }

    private static void add(double[] values, double[] byParent, int[] parents) {
        for (int i = 0; i < values.length; i++) {
            // Adding zero would turn a constant -0.0 into 0.0.
            values[i] -= 0 - byParent[parents[i]];
        }
    }
}
