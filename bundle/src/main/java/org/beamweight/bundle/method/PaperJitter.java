package org.beamweight.bundle.method;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Workers;

/** The paper's jitter: Gaussian, of width phi / sqrt(2 N'_eq) in the centred, normalised, uncoupled frame. */
final class PaperJitter {
    private static final int ROWS_PER_TASK = 1 << 12;

    private PaperJitter() {}

    static void apply(Copies beam, Frame frame, double phi, Seed seed, Workers workers) {
        double width = phi / Math.sqrt(2 * Copies.equivalentCount(beam.weights()));
        workers.forRanges(beam.size(), ROWS_PER_TASK, (task, from, to) -> {
            ContinuousSampler gaussian = seed.child(task).gaussian();
            double[] steps = new double[to - from];
            for (int k = 0; k < frame.rank(); k++) {
                fill(steps, gaussian);
                for (int c = 0; c < beam.x().length; c++) {
                    // Adding zero would turn a constant -0.0 into 0.0.
                    if (width * frame.loading(c, k) != 0) {
                        move(beam.x()[c], from, width * frame.loading(c, k), steps);
                    }
                }
            }
        });
    }

    private static void fill(double[] values, ContinuousSampler sampler) {
        for (int i = 0; i < values.length; i++) {
            values[i] = sampler.sample();
        }
    }

    private static void move(double[] values, int from, double scale, double[] steps) {
        for (int i = 0; i < steps.length; i++) {
            values[from + i] += scale * steps[i];
        }
    }
}
