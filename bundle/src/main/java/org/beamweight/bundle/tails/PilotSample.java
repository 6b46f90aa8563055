package org.beamweight.bundle.tails;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/** A few thousand particles of a beam, drawn by weight from a few blocks that are spread over its rows. */
record PilotSample(double[][] coordinates, double[] weights) implements Serializable {
    private static final int BLOCKS = 8;
    private static final int ROWS = 8192;
    private static final Seed DRAW = new Seed(0).child("pilot");

    /** It reads the whole beam only if those blocks have next to no live particle. Bad rows are passed over. */
    static PilotSample of(Scanner scanner) {
        long rows = scanner.beam().count();
        PilotSample sample = draw(scanner, Math.max(1, rows / BLOCKS));
        return sample.weights.length < ROWS / 100 && rows > (long) BLOCKS * Pass.BLOCK_ROWS ? draw(scanner, 1) : sample;
    }

    private static PilotSample draw(Scanner scanner, long spacing) {
        long rows = scanner.beam().count();
        double rowsRead = Math.min(rows, (double) rows / spacing * Pass.BLOCK_ROWS);
        List<PilotSample> parts = new ArrayList<>();
        if (rows > 0) {
            scanner.run("sampling", new Draw(spacing, ROWS / rowsRead), parts::addAll);
        }
        double[][] coordinates = new double[scanner.beam().coordinates().size()][];
        Arrays.setAll(coordinates, c -> joined(parts, part -> part.coordinates[c]));
        return new PilotSample(coordinates, joined(parts, PilotSample::weights));
    }

    private static double[] joined(List<PilotSample> parts, Function<PilotSample, double[]> column) {
        double[] all =
                new double[parts.stream().mapToInt(part -> part.weights.length).sum()];
        int at = 0;
        for (PilotSample part : parts) {
            System.arraycopy(column.apply(part), 0, all, at, part.weights.length);
            at += part.weights.length;
        }
        return all;
    }

    /** Reads the blocks that hold the middle row of each {@code spacing} rows, and keeps this share of their rows. */
    private record Draw(long spacing, double share) implements Pass<ArrayList<PilotSample>> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public ArrayList<PilotSample> start(int segment) {
            return new ArrayList<>();
        }

        @Override
        public boolean needs(long firstRow, int rows) {
            return Math.floorMod(spacing / 2 - firstRow, spacing) < rows;
        }

        @Override
        public void add(ArrayList<PilotSample> parts, long firstRow, int rows, ParticleBlock block) {
            double[] w = block.weights();
            int[] live = Indices.where(Indices.all(rows), i -> block.isLive(i) && w[i] > 0 && w[i] <= Double.MAX_VALUE);
            double[] liveWeights = Indices.gather(w, live);
            // A particle is kept with the chance w / step, and then stands for that step.
            double step = live.length <= share * rows ? 0 : Vectors.sum(liveWeights, live.length) / (share * rows);
            int[] kept = Indices.where(live, i -> w[i] >= step * DRAW.uniform(firstRow + i));
            double[] weights = Indices.gather(w, kept);
            Arrays.setAll(weights, i -> Math.max(weights[i], step));
            parts.add(new PilotSample(Indices.gather(block.coordinates(), kept), weights));
        }
    }
}
