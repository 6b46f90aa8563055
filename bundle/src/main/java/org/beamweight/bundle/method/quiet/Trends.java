package org.beamweight.bundle.method.quiet;

import org.beamweight.bundle.math.Vectors;

/**
 * The centre and the width of each column along a bunch, on a grid and without what is shorter than the cut-off. A
 * particle's residual is its offset from the centre in widths, and it keeps that when it moves along the bunch.
 */
final class Trends {
    private final double[][] centres;
    private final double[][] widths;

    /**
     * Only what the {@code fine} fit adds to the {@code coarse} one is filtered. A chirp, mirrored at the bunch's ends,
     * would have a kink there, and the filter would make it ring.
     */
    Trends(Grid grid, SplineFit coarse, SplineFit fine, Cutoff cutoff) {
        double[] nodes = grid.nodes();
        widths = fine.widths(nodes);
        centres = coarse.centres(nodes);
        double[][] detail = fine.centres(nodes);
        for (int c = 0; c < centres.length; c++) {
            Vectors.addScaled(detail[c], -1, centres[c], nodes.length);
            Vectors.addScaled(centres[c], 1, cutoff.filter(detail[c]), nodes.length);
        }
    }

    double residual(int column, double s, double value) {
        return (value - Grid.at(centres[column], s)) / width(column, s);
    }

    double value(int column, double s, double residual) {
        return Grid.at(centres[column], s) + residual * width(column, s);
    }

    double width(int column, double s) {
        return Grid.at(widths[column], s);
    }

    /** The residuals of a sample's particles, by column. */
    double[][] residuals(BunchSample sample) {
        double[][] residuals = Vectors.columns(centres.length, sample.size());
        for (int c = 0; c < residuals.length; c++) {
            for (int i = 0; i < sample.size(); i++) {
                residuals[c][i] = residual(c, sample.s()[i], sample.columns()[c][i]);
            }
        }
        return residuals;
    }
}
