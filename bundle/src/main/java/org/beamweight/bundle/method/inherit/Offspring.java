package org.beamweight.bundle.method.inherit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.newbeam.NewBeam;
import org.jspecify.annotations.Nullable;

/** The finished result, block by block: the new particles with their parents' records, and then any lost ones. */
public final class Offspring implements ParticleSource {
    private final BeamDescription description;
    private final Families families;
    private final NewBeam places;
    private final double[][] lost;
    private final @Nullable UniqueIds ids;

    /** By record of the result, the source's record that it is copied from. */
    private final int[] inherited;

    private @Nullable ArraySource arrays;

    Offspring(BeamDescription source, Families families, NewBeam places, double[][] lost, @Nullable UniqueIds ids) {
        this.families = families;
        this.places = places;
        this.lost = lost;
        this.ids = ids;
        List<ParticleRecord> records = new ArrayList<>(source.records());
        int id = source.indexOfRecord(ParticleRecord.ID);
        int parentId = source.indexOfRecord(ParticleRecord.PARENT_ID);
        if (id >= 0) {
            ParticleRecord record =
                    new ParticleRecord(ParticleRecord.PARENT_ID, records.get(id).type());
            if (parentId < 0) {
                parentId = records.size();
                records.add(record);
            }
            records.set(parentId, record);
        }
        inherited = Indices.all(records.size());
        if (id >= 0) {
            inherited[parentId] = id;
        }
        description = source.toBuilder().records(records).count(families.rows()).build();
        arrays = places.heldIfCheap().map(this::toArrays).orElse(null);
    }

    @Override
    public BeamDescription description() {
        return description;
    }

    public int lostCount() {
        return lost[0].length;
    }

    /** The whole result in memory. A replayed one is put there when this is first called. */
    public synchronized ArraySource arrays() {
        if (arrays == null) {
            arrays = toArrays(places.held(inherited.length));
        }
        return arrays;
    }

    /** The result, to be read block by block. */
    public synchronized ParticleSource blocks() {
        return arrays == null ? this : arrays;
    }

    /** The source row that each of some rows was copied from. */
    public long[] parents(long firstRow, int rows) {
        Objects.checkFromIndexSize(firstRow, rows, description.count());
        return Indices.gather(families.sourceRows(), families.of((int) firstRow, rows));
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        int first = Math.toIntExact(firstRow);
        inherit(
                first,
                rows,
                block.weights(),
                block.status(),
                block.content().hasRecords() ? block.records() : new long[0][],
                0);
        if (block.content().hasCoordinates()) {
            int firstLost = families.rows() - lostCount();
            int live = Math.max(0, Math.min(rows, firstLost - first));
            places.read(Math.min(first, firstLost), live, block.coordinates());
            for (int c = 0; c < lost.length && live < rows; c++) {
                System.arraycopy(lost[c], first + live - firstLost, block.coordinates()[c], live, rows - live);
            }
        }
    }

    /** The whole result in memory. Where it can, it shares the arrays of the particles that are {@code held}. */
    private ArraySource toArrays(Particles held) {
        int rows = families.rows();
        double[][] x = held.x();
        double[] weights = held.weights();
        if (lostCount() > 0) {
            weights = new double[rows];
            x = Stream.of(x).map(column -> Arrays.copyOf(column, rows)).toArray(double[][]::new);
            for (int c = 0; c < x.length; c++) {
                System.arraycopy(lost[c], 0, x[c], held.size(), lostCount());
            }
        }
        byte[] status = new byte[rows];
        long[][] records = new long[inherited.length][rows];
        for (int first = 0; first < rows; first += Math.min(Copies.PIECE_ROWS, rows - first)) {
            inherit(first, Math.min(Copies.PIECE_ROWS, rows - first), weights, status, records, first);
        }
        return new ArraySource(description, x, weights, records, status);
    }

    /** Fills in all but the coordinates of some rows, from the index {@code at} on. */
    private void inherit(int firstRow, int rows, double[] weights, byte[] status, long[][] records, int at) {
        int[] family = families.of(firstRow, rows);
        for (int i = 0; i < rows; i++) {
            weights[at + i] = families.weights()[family[i]];
            status[at + i] = families.status()[family[i]];
        }
        int id = description.indexOfRecord(ParticleRecord.ID);
        for (int r = 0; r < records.length; r++) {
            long[] values = families.records()[inherited[r]];
            for (int i = 0; i < rows; i++) {
                records[r][at + i] = r == id && ids != null ? ids.of(family[i], firstRow + i) : values[family[i]];
            }
        }
    }
}
