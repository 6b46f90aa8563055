package org.beamweight.bundle.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/** Collects the source's lost particles, to go behind the new ones unchanged. */
record LostParticles(int dimensions, int records) implements Pass<ArrayList<LostParticles.Batch>> {
    /** The lost rows of one block. */
    record Batch(long[] rows, double[][] x, double[] weights, long[][] records) implements Serializable {}

    static Inheritance.Family append(Scanner scanner, Inheritance.Family family) {
        ArraySource live = family.particles();
        BeamDescription beam = live.description();
        LostParticles pass =
                new LostParticles(beam.coordinates().size(), beam.records().size());
        List<Batch> batches = scanner.run("collecting lost particles", pass).stream()
                .flatMap(List::stream)
                .toList();
        int at = family.parents().length;
        int size = Math.toIntExact(
                at + batches.stream().mapToLong(batch -> batch.rows.length).sum());
        long[] parents = Arrays.copyOf(family.parents(), size);
        double[] weights = Arrays.copyOf(live.weights(), size);
        byte[] status = Arrays.copyOf(live.status(), size);
        Arrays.fill(status, at, size, ParticleBlock.LOST);
        double[][] x = new double[pass.dimensions][];
        Arrays.setAll(x, c -> Arrays.copyOf(live.coordinate(c), size));
        long[][] records = new long[pass.records][];
        Arrays.setAll(records, r -> Arrays.copyOf(live.record(r), size));
        for (Batch batch : batches) {
            int n = batch.rows.length;
            System.arraycopy(batch.rows, 0, parents, at, n);
            System.arraycopy(batch.weights, 0, weights, at, n);
            for (int c = 0; c < x.length; c++) {
                System.arraycopy(batch.x[c], 0, x[c], at, n);
            }
            for (int r = 0; r < records.length; r++) {
                System.arraycopy(batch.records[r], 0, records[r], at, n);
            }
            at += n;
        }
        return new Inheritance.Family(new ArraySource(beam, x, weights, records, status), parents);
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
