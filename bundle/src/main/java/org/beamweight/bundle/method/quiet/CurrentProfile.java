package org.beamweight.bundle.method.quiet;

import java.util.Arrays;

/** A bunch's filtered current, which gives the place behind each share of the charge. It is linear between nodes. */
final class CurrentProfile {
    private final int cells;
    private final double[] density;

    /** By node, the share of the charge before it. */
    private final double[] before;

    /** By share of the charge, in steps of 1/cells, the cell that holds it. It spares most of the search. */
    private final int[] guide;

    CurrentProfile(Grid grid, BunchSample sample, Cutoff cutoff) {
        cells = grid.cells();
        density = cutoff.filter(grid.density(sample.s(), sample.weights()));
        Arrays.setAll(density, node -> Math.max(0, density[node]));
        before = new double[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            before[cell + 1] = before[cell] + (density[cell] + density[cell + 1]) / 2;
        }
        double total = before[cells];
        Arrays.setAll(density, node -> density[node] / total);
        Arrays.setAll(before, node -> before[node] / total);
        guide = new int[cells + 2];
        for (int step = 0, cell = 0; step < guide.length; step++) {
            while (cell < cells - 1 && before[cell + 1] <= (double) step / cells) {
                cell++;
            }
            guide[step] = cell;
        }
    }

    /** The s that has the share u of the charge before it. */
    double place(double u) {
        int step = (int) (u * cells);
        int cell = guide[step];
        for (int high = guide[step + 1]; cell < high; ) {
            int middle = (cell + high + 1) >>> 1;
            if (before[middle] <= u) {
                cell = middle;
            } else {
                high = middle - 1;
            }
        }
        // The root of charge = left t + slope t^2 / 2, in the form that does not cancel.
        double charge = u - before[cell];
        double left = density[cell];
        double divisor = left + Math.sqrt(Math.max(0, left * left + 2 * (density[cell + 1] - left) * charge));
        return (cell + (divisor > 0 ? Math.min(1, 2 * charge / divisor) : 0)) / cells;
    }
}
