package org.beamweight.bundle.method.inherit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.method.beam.Copies;

/**
 * What all copies of one source particle share. Family f is the result's rows from {@code first[f]} up to {@code
 * first[f + 1]}. A lost particle is a family of one.
 *
 * @param records by record and then family
 */
record Families(int[] first, long[] sourceRows, double[] weights, byte[] status, long[][] records) {
    /** The copies' families, whose status and records are still to be filled in, and then the lost particles. */
    static Families of(Copies copies, List<LostParticles.Batch> lost, int recordCount) {
        int at = copies.parents().size;
        int size = Math.toIntExact(
                at + lost.stream().mapToLong(batch -> batch.rows().length).sum());
        Families all = new Families(
                Arrays.copyOf(copies.first(), size + 1),
                Arrays.copyOf(copies.parents().row, size),
                Arrays.copyOf(copies.weights(), size),
                new byte[size],
                new long[recordCount][size]);
        for (int f = at; f < size; f++) {
            all.first[f + 1] = Math.addExact(all.first[f], 1);
            all.status[f] = ParticleBlock.LOST;
        }
        for (LostParticles.Batch batch : lost) {
            int n = batch.rows().length;
            System.arraycopy(batch.rows(), 0, all.sourceRows, at, n);
            System.arraycopy(batch.weights(), 0, all.weights, at, n);
            for (int r = 0; r < recordCount; r++) {
                System.arraycopy(batch.records()[r], 0, all.records[r], at, n);
            }
            at += n;
        }
        return all;
    }

    int rows() {
        return first[weights.length];
    }

    /** The family of each of some rows. */
    int[] of(int firstRow, int rows) {
        Objects.checkFromIndexSize(firstRow, rows, rows());
        int[] families = new int[rows];
        for (int i = 0, f = Indices.rangeOf(first, firstRow); i < rows; i++) {
            f += firstRow + i == first[f + 1] ? 1 : 0;
            families[i] = f;
        }
        return families;
    }
}
