package org.beamweight.bundle.cut;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.expression.Column;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/** A pass that copies the rows of a cut into memory. It reads only the stretches that have any. */
record Gathering(Column cut, Stretch[] stretches) implements Pass<Gathering.Rows> {
    /** The rows of one segment, in the pieces in which they were found. */
    record Rows(ArrayList<Piece> pieces) implements Serializable {}

    private record Piece(double[] weights, byte[] status, double[][] coordinates, long[][] records)
            implements Serializable {}

    static ArraySource of(Scanner scanner, Column cut, BeamDescription kept, List<Stretch> stretches) {
        ParticleBlock all = new ParticleBlock(kept, (int) kept.count(), ParticleBlock.Content.ALL);
        int[] filled = {0};
        scanner.run("cutting", new Gathering(cut, stretches.toArray(Stretch[]::new)), rows -> {
            for (Piece piece : rows.pieces) {
                int count = piece.weights.length;
                System.arraycopy(piece.weights, 0, all.weights(), filled[0], count);
                System.arraycopy(piece.status, 0, all.status(), filled[0], count);
                for (int c = 0; c < piece.coordinates.length; c++) {
                    System.arraycopy(piece.coordinates[c], 0, all.coordinates()[c], filled[0], count);
                }
                for (int r = 0; r < piece.records.length; r++) {
                    System.arraycopy(piece.records[r], 0, all.records()[r], filled[0], count);
                }
                filled[0] += count;
            }
        });
        return new ArraySource(kept, all.coordinates(), all.weights(), all.records(), all.status());
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.ALL;
    }

    @Override
    public Rows start(int segment) {
        return new Rows(new ArrayList<>());
    }

    @Override
    public boolean needs(long firstRow, int rows) {
        Stretch end = new Stretch(firstRow + rows, 0, 0, null);
        int found = Arrays.binarySearch(stretches, end, Comparator.comparingLong(Stretch::firstRow));
        int before = found >= 0 ? found - 1 : -found - 2;
        return before >= 0 && stretches[before].endRow() > firstRow;
    }

    @Override
    public void add(Rows result, long firstRow, int rows, ParticleBlock block) {
        int[] kept = Stretch.marks(cut.values(block, rows), 0, rows).stream().toArray();
        double[][] coordinates = new double[block.coordinates().length][kept.length];
        long[][] records = new long[block.records().length][kept.length];
        Piece piece = new Piece(new double[kept.length], new byte[kept.length], coordinates, records);
        for (int k = 0; k < kept.length; k++) {
            piece.weights[k] = block.weights()[kept[k]];
            piece.status[k] = block.status()[kept[k]];
            for (int c = 0; c < coordinates.length; c++) {
                coordinates[c][k] = block.coordinates()[c][kept[k]];
            }
            for (int r = 0; r < records.length; r++) {
                records[r][k] = block.records()[r][kept[k]];
            }
        }
        result.pieces.add(piece);
    }
}
