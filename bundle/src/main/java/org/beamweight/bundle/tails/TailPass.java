package org.beamweight.bundle.tails;

import java.util.stream.Stream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/**
 * Fills a {@link TailHistogram} for each amplitude. It leaves the block as it is, so it can ride on another pass.
 *
 * @param quantum a power of two to which each weight is rounded, so that sums do not depend on their order; or 0
 */
record TailPass(Kinematics kinematics, TailAmplitude[] amplitudes, double quantum) implements Pass<TailHistogram[]> {
    /** Rows at a time, so that the columns behind a variable stay in the processor's cache. */
    private static final int BATCH = 1024;

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public TailHistogram[] start(int segment) {
        return Stream.generate(TailHistogram::new).limit(amplitudes.length).toArray(TailHistogram[]::new);
    }

    @Override
    public void add(TailHistogram[] histograms, long firstRow, int rows, ParticleBlock block) {
        double[][] batch = Vectors.columns(block.coordinates().length, BATCH);
        double[] squares = new double[BATCH];
        for (int first = 0; first < rows && amplitudes.length > 0; first += BATCH) {
            int size = Math.min(BATCH, rows - first);
            for (int c = 0; c < batch.length; c++) {
                System.arraycopy(block.coordinates()[c], first, batch[c], 0, size);
            }
            ParticleValues values = kinematics.of(batch, size);
            for (int a = 0; a < amplitudes.length; a++) {
                amplitudes[a].squared(values, squares);
                count(histograms[a], amplitudes[a].floor(), squares, size, block, first);
            }
        }
    }

    /** Runs by itself. */
    TailHistogram[] over(Scanner scanner) {
        TailHistogram[] total = start(0);
        if (total.length > 0) {
            scanner.run("counting the tails", this, part -> merge(total, part));
        }
        return total;
    }

    static void merge(TailHistogram[] total, TailHistogram[] part) {
        for (int a = 0; a < total.length; a++) {
            total[a].merge(part[a]);
        }
    }

    private void count(
            TailHistogram histogram, double floor, double[] squares, int size, ParticleBlock block, int first) {
        for (int i = 0; i < size; i++) {
            if (squares[i] >= floor && block.isLive(first + i)) {
                double w = block.weights()[first + i];
                histogram.add(squares[i] / floor, quantum == 0 ? w : Math.rint(w / quantum) * quantum);
            }
        }
    }
}
