package org.beamweight.bundle.method.correct;

import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Particles;

/** Puts particles in their corrected places, and keeps account of how far they went. */
final class Moves {
    private final Moments source;
    private final int[] varying;
    private double squares;

    Moves(Moments source, int[] varying) {
        this.source = source;
        this.varying = varying;
    }

    /** Writes the new coordinates of some rows, on any thread, and returns what is to be {@link #add}ed for them. */
    double write(Particles beam, int[] rows, double[][] moved) {
        double sum = 0;
        for (int c : varying) {
            double[] values = beam.x()[c];
            double inCoordinate = 0;
            for (int i = 0; i < rows.length; i++) {
                double move = moved[c][i] - values[rows[i]];
                inCoordinate += beam.weights()[rows[i]] * move * move;
                values[rows[i]] = moved[c][i];
            }
            sum += inCoordinate / source.covariance(c, c);
        }
        return sum;
    }

    void add(double weightedSquares) {
        squares += weightedSquares;
    }

    /** The rms move, in units of the source's sizes. */
    double size() {
        return varying.length == 0 ? 0 : Math.sqrt(squares / source.weight() / varying.length);
    }
}
