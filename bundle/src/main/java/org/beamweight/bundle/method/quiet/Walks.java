package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import org.beamweight.bundle.method.beam.Copies;

/** The state of the {@link GoldenLattice}'s walk at the first row of each family and of each piece, so that any piece can be made alone. */
final class Walks {
    private final int[] firstRows;
    private final int[] inSample;
    private final long[] ofFamilies;
    private final long[] ofPieces;

    Walks(Copies copies) {
        firstRows = copies.first();
        inSample = new int[copies.parents().size];
        Arrays.fill(inSample, -1);
        ofFamilies = new long[inSample.length];
        ofPieces = new long[copies.pieces()];
    }

    /** Notes the state at one copy of a family, whose parent has this number in its bunch's sample. */
    void note(int family, int parent, int copy, long state) {
        if (copy == 0) {
            inSample[family] = parent;
            ofFamilies[family] = state;
        }
        int row = firstRows[family] + copy;
        if (row % Copies.PIECE_ROWS == 0) {
            ofPieces[row / Copies.PIECE_ROWS] = state;
        }
    }

    /** A family's number in its bunch's sample, or -1 for a stray. */
    int inSample(int family) {
        return inSample[family];
    }

    /** The state at a row that is the first of its family or of its piece. */
    long stateAt(int row, int family) {
        return row == firstRows[family] ? ofFamilies[family] : ofPieces[row / Copies.PIECE_ROWS];
    }
}
