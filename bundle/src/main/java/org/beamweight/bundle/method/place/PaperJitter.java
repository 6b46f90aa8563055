package org.beamweight.bundle.method.place;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Copies;

/** The paper's jitter: Gaussian, of width phi / sqrt(2 N'_eq) in the centred, normalised, uncoupled frame. */
public final class PaperJitter implements Placing {
    private final Frame frame;
    private final double width;
    private final Seed seed;

    public PaperJitter(Copies copies, Frame frame, double phi, Seed seed) {
        this.frame = frame;
        this.seed = seed;
        width = phi / Math.sqrt(2 * copies.equivalentCount());
    }

    @Override
    public void apply(Copies.Piece piece) {
        ContinuousSampler gaussian = seed.child(piece.number()).gaussian();
        double[] steps = new double[piece.rows()];
        for (int k = 0; k < frame.rank(); k++) {
            fill(steps, gaussian);
            for (int c = 0; c < piece.x().length; c++) {
                // Adding zero would turn a constant -0.0 into 0.0.
                if (width * frame.loading(c, k) != 0) {
                    Vectors.addScaled(piece.x()[c], width * frame.loading(c, k), steps, steps.length);
                }
            }
        }
    }

    /** This jitter with its steps cut short at the bounds. The paper's own method goes without them. */
    public Placing within(Bounds bounds) {
        return piece -> {
            double[][] from = Indices.gather(piece.x(), Indices.all(piece.rows()));
            apply(piece);
            bounds.confine(from, piece.x());
        };
    }

    private static void fill(double[] values, ContinuousSampler sampler) {
        for (int i = 0; i < values.length; i++) {
            values[i] = sampler.sample();
        }
    }
}
