package org.beamweight.bundle.method.inherit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/** Collects the source's lost particles, to go behind the new ones unchanged. */
record LostParticles(int dimensions, int records) implements Pass<ArrayList<LostParticles.Batch>> {
    /** The lost rows of one block. */
    record Batch(long[] rows, double[][] x, double[] weights, long[][] records) implements Serializable {}

    static List<Batch> of(Scanner scanner) {
        BeamDescription beam = scanner.beam();
        LostParticles pass =
                new LostParticles(beam.coordinates().size(), beam.records().size());
        return scanner.run("collecting lost particles", pass).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The coordinates of all batches, by column. */
    static double[][] coordinates(List<Batch> batches, int dimensions) {
        return IntStream.range(0, dimensions)
                .mapToObj(c -> batches.stream()
                        .flatMapToDouble(batch -> Arrays.stream(batch.x[c]))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.ALL;
    }

    @Override
    public ArrayList<Batch> start(int segment) {
        return new ArrayList<>();
    }

    @Override
    public void add(ArrayList<Batch> batches, long firstRow, int rows, ParticleBlock block) {
        int[] lost = IntStream.range(0, rows)
                .filter(i -> block.status()[i] == ParticleBlock.LOST)
                .toArray();
        if (lost.length == 0) {
            return;
        }
        long[][] values = new long[records][];
        Arrays.setAll(values, r -> Indices.gather(block.records()[r], lost));
        batches.add(new Batch(
                Arrays.stream(lost).mapToLong(i -> firstRow + i).toArray(),
                Indices.gather(block.coordinates(), lost),
                Indices.gather(block.weights(), lost),
                values));
    }
}
