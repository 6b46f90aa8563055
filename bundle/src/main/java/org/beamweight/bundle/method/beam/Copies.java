package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/**
 * Which new particles there are. The copies of {@code parents} number p are the rows from {@code first[p]} up to
 * {@code first[p + 1]}, and each has the weight {@code weights[p]}. The size of this does not grow with their number.
 */
public record Copies(Candidates parents, int[] first, double[] weights) {
    /** A piece's columns stay in the processor's cache, and the formats' blocks are whole numbers of pieces. */
    public static final int PIECE_ROWS = 1 << 12;

    /**
     * Consecutive new particles, which are made together. Pieces do not depend on each other, so each can be made again.
     *
     * @param parents by row
     * @param x by coordinate and then row
     */
    public record Piece(int number, int[] parents, double[][] x) {
        public int firstRow() {
            return number * PIECE_ROWS;
        }

        public int rows() {
            return parents.length;
        }
    }

    /** Copies each parent, with weights proportional to h that add up to {@code totalWeight}. */
    public static Copies of(Candidates parents, double totalWeight) {
        int[] first = new int[parents.size + 1];
        for (int p = 0; p < parents.size; p++) {
            first[p + 1] = Math.addExact(first[p], (int) parents.copies[p]);
        }
        double[] weights = Arrays.copyOf(parents.h, parents.size);
        Vectors.scale(weights, totalWeight / Vectors.sum(parents.weights(), parents.size), weights.length);
        return new Copies(parents, first, weights);
    }

    public int size() {
        return first[weights.length];
    }

    public int pieces() {
        return (size() - 1) / PIECE_ROWS + 1;
    }

    /** One piece, in which each particle is at its parent's place. */
    public Piece piece(int number) {
        int[] owners = parentsOf(number);
        return new Piece(number, owners, Indices.gather(parents.x, owners));
    }

    /** The parent of each row of a piece. */
    public int[] parentsOf(int piece) {
        int from = piece * PIECE_ROWS;
        int[] owners = new int[Math.min(PIECE_ROWS, size() - from)];
        for (int i = 0, p = parentOf(from); i < owners.length; p++) {
            int end = Math.min(owners.length, first[p + 1] - from);
            Arrays.fill(owners, i, end, p);
            i = end;
        }
        return owners;
    }

    public int parentOf(int row) {
        return Indices.rangeOf(first, row);
    }

    /** The weight of all copies of each parent. */
    public double[] familyWeights() {
        double[] families = new double[weights.length];
        Vectors.multiply(weights, parents.copies, families, families.length);
        return families;
    }

    /** (sum w)^2 / sum w^2. */
    public double equivalentCount() {
        return equivalentCount(weights, parents.copies);
    }

    /** The same with all copies of one parent taken as one. */
    public double independentCount() {
        return equivalentCount(familyWeights(), Vectors.ones(weights.length));
    }

    /** The rows that are copies of these parents. */
    public int[] rowsOf(int[] someParents) {
        int[] rows = new int[countOf(someParents)];
        int at = 0;
        for (int p : someParents) {
            for (int i = first[p]; i < first[p + 1]; i++) {
                rows[at++] = i;
            }
        }
        return rows;
    }

    /** The number of copies of these parents. */
    public int countOf(int[] someParents) {
        int count = 0;
        for (int p : someParents) {
            count += first[p + 1] - first[p];
        }
        return count;
    }

    /** The total weight of the copies of these parents. */
    public double weightOf(int[] someParents) {
        double sum = 0;
        for (int p : someParents) {
            sum += parents.copies[p] * weights[p];
        }
        return sum;
    }

    private double equivalentCount(double[] values, double[] repeats) {
        double sum = Vectors.sum(familyWeights(), values.length);
        double squares = 0;
        for (int p = 0; p < values.length; p++) {
            squares += repeats[p] * (values[p] / sum * (values[p] / sum));
        }
        return 1 / squares;
    }
}
