package org.beamweight.bundle.method;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Workers;

/** The paper's jitter: Gaussian, of width phi / sqrt(2 N'_eq) in the centred, normalised, uncoupled frame. */
final class PaperJitter {
    private static final int ROWS_PER_TASK = 1 << 14;

    private PaperJitter() {}

    static void apply(Copies beam, Frame frame, double phi, Seed seed, Workers workers) {
        double width = phi / Math.sqrt(2 * Copies.equivalentCount(beam.weights()));
        workers.forRanges(beam.size(), ROWS_PER_TASK, (task, from, to) -> {
            ContinuousSampler gaussian = seed.child(task).gaussian();
            double[] step = new double[frame.rank()];
            for (int i = from; i < to; i++) {
                for (int k = 0; k < step.length; k++) {
                    step[k] = width * gaussian.sample();
                }
                for (int c = 0; c < beam.x().length; c++) {
                    double move = 0;
                    for (int k = 0; k < step.length; k++) {
                        move += frame.loading(c, k) * step[k];
                    }
                    // Adding zero would turn a constant -0.0 into 0.0.
                    if (move != 0) {
                        beam.x()[c][i] += move;
                    }
                }
            }
        });
    }
}
