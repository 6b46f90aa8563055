package org.beamweight.bundle.method;

import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/** The final correction, which makes the means and the sigma matrix exact: in each bunch, and then overall. */
final class Finish {
    static final int MIN_PARTICLES_TO_MATCH = 12;
    private static final double MAX_RESCALING = 0.02;

    /** A large map leaves rounding errors that are worth a second one. */
    private static final double POLISH_ABOVE = 0.01;

    private Finish() {}

    /** Corrects the beam in place, and returns the rms move in units of the source's sizes. */
    static double apply(Copies beam, Moments source, BalancedSelection selection, int[] order, Workers workers) {
        double[] squaredMoves = new double[beam.x().length];
        if (selection.bunches().count() > 1) {
            matchBunches(beam, selection, order, workers, squaredMoves);
        }
        Vectors.addScaled(
                squaredMoves,
                1,
                AffineMatch.apply(beam.x(), beam.weights(), source, order, workers),
                squaredMoves.length);
        double meanSquare = 0;
        for (int c : order) {
            meanSquare += squaredMoves[c] / source.weight() / source.covariance(c, c) / order.length;
        }
        double size = Math.sqrt(meanSquare);
        if (size > POLISH_ABOVE) {
            AffineMatch.apply(beam.x(), beam.weights(), source, order, workers);
        }
        return size;
    }

    /**
     * Whole particles give a bunch slightly the wrong charge. An overall map would make up for that by shearing a
     * small bunch on the scale of the whole beam. So the bunches are moved rigidly until their centroids have the right
     * moments, and each one's sigma matrix is scaled to make up for its own charge.
     */
    private static void matchBunches(
            Copies beam, BalancedSelection selection, int[] order, Workers workers, double[] squaredMoves) {
        int[][] members = selection.bunches().members(beam.parents());
        Moments[] sources = selection.sourceMoments();
        int dimensions = beam.x().length;
        double[][] centroids = new double[dimensions][sources.length];
        double[] sourceWeights = new double[sources.length];
        double[] newWeights = new double[sources.length];
        for (int b = 0; b < sources.length; b++) {
            for (int c = 0; c < dimensions; c++) {
                centroids[c][b] = sources[b].mean(c);
            }
            sourceWeights[b] = members[b].length > 0 ? sources[b].weight() : 0;
            newWeights[b] = beam.weightOf(members[b]);
        }
        AffineMatch.apply(centroids, newWeights, Moments.of(centroids, sourceWeights), order, workers);
        for (int b = 0; b < sources.length; b++) {
            int[] rows = beam.rowsOf(members[b]);
            if (rows.length < MIN_PARTICLES_TO_MATCH) {
                continue;
            }
            double[] shift = new double[dimensions];
            for (int c : order) {
                shift[c] = sources[b].centred(c, centroids[c][b]);
            }
            double rescaling = Math.max(-MAX_RESCALING, Math.min(MAX_RESCALING, sourceWeights[b] / newWeights[b] - 1));
            double[][] x = Indices.gather(beam.x(), rows);
            double[] moves = AffineMatch.apply(
                    x, Indices.gather(beam.weights(), rows), sources[b].adjusted(shift, 1 + rescaling), order, workers);
            Vectors.addScaled(squaredMoves, 1, moves, dimensions);
            for (int c : order) {
                for (int i = 0; i < rows.length; i++) {
                    beam.x()[c][rows[i]] = x[c][i];
                }
            }
        }
    }
}
