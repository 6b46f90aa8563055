package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/**
 * The new particles between two knots. They take the slots of a lattice, the lowest in energy the lowest quantile, so
 * each family is spread evenly along the slab and keeps its rank in energy. A slot's place follows from the charge
 * before it, which makes the current quiet whatever the weights are.
 */
final class Slab {
    /** Particles for each piece of the {@link EnergyRipple}. With fewer, it could take over 1% of the slice spread. */
    private static final int PER_PIECE = 48;

    /** The outermost parents on each side of the energy spread are this many, or this share if that is fewer. */
    private static final int OUTERMOST = 8;

    private static final double OUTERMOST_SHARE = 1.0 / 32;

    private final GoldenLattice lattice;
    private final int size;

    /** The parents by rising energy, and the copies and the weight of a copy by parent. */
    private final int[] parents;

    private final double[] copies;
    private final double[] weights;
    private final double charge;
    private final long start;

    /** Slots for each value in a table. It is 1 unless the result is so large that nobody could tell. */
    private final int stride;

    /** The share of the slab's charge before every stride-th slot. It is empty if the weights are equal. */
    private final double[] before;

    /** Something that is done for each new particle. */
    interface Visit {
        /** Copy number {@code copy} of a parent has the slot of this state of the walk. */
        void accept(int parent, int copy, long state);
    }

    Slab(int[] members, double[] residuals, double[] copies, double[] weights, long phase, int firstSlot, int stride) {
        this.copies = copies;
        this.weights = weights;
        this.stride = stride;
        parents = Indices.sortedBy(residuals, members);
        size = (int) sum(parent -> 1);
        charge = sum(parent -> weights[parent]);
        lattice = new GoldenLattice(phase, firstSlot, size);
        start = lattice.start();
        boolean equal = Arrays.stream(parents).allMatch(parent -> weights[parent] == weights[parents[0]]);
        before = equal ? new double[0] : chargeBefore();
    }

    GoldenLattice lattice() {
        return lattice;
    }

    int size() {
        return size;
    }

    double charge() {
        return charge;
    }

    /** The few parents with the lowest and the highest energies. */
    IntStream outermost() {
        int few = (int) Math.min(OUTERMOST, OUTERMOST_SHARE * parents.length);
        return IntStream.range(0, few).flatMap(rank -> IntStream.of(parents[rank], parents[parents.length - 1 - rank]));
    }

    void forEach(Visit visit) {
        long state = start;
        for (int parent : parents) {
            for (int copy = 0; copy < copies[parent]; copy++) {
                visit.accept(parent, copy, state);
                state = lattice.next(state);
            }
        }
    }

    /** The share of the slab's charge that lies before the middle of a slot. */
    double along(int slot) {
        if (before.length == 0) {
            return (slot + 0.5) / size;
        }
        int block = slot / stride;
        double inBlock = (slot % stride + 0.5) / Math.min(stride, size - block * stride);
        return before[block] + inBlock * (before[block + 1] - before[block]);
    }

    /** An empty ripple, with as many pieces as the slab's equivalent count supports. */
    EnergyRipple ripple() {
        double equivalentCount = 1 / sum(parent -> weights[parent] / charge * (weights[parent] / charge));
        return new EnergyRipple((int) Math.max(1, Math.min(equivalentCount / PER_PIECE, size / stride)));
    }

    /** The mean over the slab's charge of a value of each parent. */
    double mean(IntToDoubleFunction value) {
        return sum(parent -> weights[parent] * value.applyAsDouble(parent)) / charge;
    }

    private double sum(IntToDoubleFunction perCopy) {
        double sum = 0;
        for (int parent : parents) {
            sum += copies[parent] * perCopy.applyAsDouble(parent);
        }
        return sum;
    }

    private double[] chargeBefore() {
        double[] sums = new double[(size - 1) / stride + 2];
        forEach((parent, copy, state) -> sums[GoldenLattice.slot(state) / stride + 1] += weights[parent]);
        for (int block = 1; block < sums.length; block++) {
            sums[block] += sums[block - 1];
        }
        Vectors.scale(sums, 1 / sums[sums.length - 1], sums.length);
        return sums;
    }
}
