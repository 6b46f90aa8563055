package org.beamweight.bundle.method;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;

/** The paper's jitter: Gaussian, of width phi / sqrt(2 N'_eq) in the centred, normalised, uncoupled frame. */
final class PaperJitter {
    private static final int ROWS_PER_TASK = 1 << 12;

    private PaperJitter() {}

    static void apply(Copies beam, Frame frame, double phi, Seed seed, Workers workers) {
        double width = phi / Math.sqrt(2 * Copies.equivalentCount(beam.weights()));
        workers.forRanges(beam.size(), ROWS_PER_TASK, (task, from, to) -> {
            ContinuousSampler gaussian = seed.child(task).gaussian();
            int rows = to - from;
            double[][] steps = new double[frame.rank()][rows];
            for (double[] direction : steps) {
                fill(direction, gaussian);
            }
            for (int c = 0; c < beam.x().length; c++) {
                double[] values = Arrays.copyOfRange(beam.x()[c], from, to);
                for (int k = 0; k < steps.length; k++) {
                    // Adding zero would turn a constant -0.0 into 0.0.
                    if (width * frame.loading(c, k) != 0) {
                        Vectors.addScaled(values, width * frame.loading(c, k), steps[k], rows);
                    }
                }
                System.arraycopy(values, 0, beam.x()[c], from, rows);
            }
        });
    }

    private static void fill(double[] values, ContinuousSampler sampler) {
        for (int i = 0; i < values.length; i++) {
            values[i] = sampler.sample();
        }
    }
}
