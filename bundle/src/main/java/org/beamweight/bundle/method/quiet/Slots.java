package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Workers;
import org.jspecify.annotations.Nullable;

/** The place along the bunch and the energy residual of each of its new particles. Any one is found in O(1). */
final class Slots {
    /** Tables over the slots of all bunches have at most about this many values, which take 16 MB. */
    private static final int TABLE_SIZE = 1 << 21;

    private final SmoothBunch smooth;
    private final double[] residuals;
    private final double[] weights;
    private final double lowestEnergy;
    private final double highestEnergy;
    private final EnergyQuantiles[] quantiles;
    private final List<Slab> slabs;

    /** The parents whose clones keep their residual. Between two knots' quantiles, a sparse tail would be averaged away. */
    private final BitSet halo = new BitSet();

    private final int[] slabOf;
    private final int[] firstSlots;

    /** By slab: the charge before it, the fit of its {@link EnergyRipple}, and its rms residual. */
    private final double[] before;

    private final List<double[]> ripples;
    private final double[] spreads;
    private final @Nullable ShotNoise shot;

    /** One new particle: its s, and its energy residual. */
    static final class Spot {
        double s;
        double residual;
    }

    /**
     * @param residuals the energy residual of each of the sample's parents
     * @param copies the number of copies of each
     * @param weights the weight of one of those copies
     * @param wholeCount the new particles of all bunches
     * @param shot the noise to add, if any
     */
    Slots(
            BunchSample sample,
            SmoothBunch smooth,
            double[] residuals,
            double[] copies,
            double[] weights,
            int wholeCount,
            @Nullable ShotNoise shot,
            Seed seed,
            Workers workers) {
        this.smooth = smooth;
        this.residuals = residuals;
        this.weights = weights;
        this.shot = shot;
        lowestEnergy = Arrays.stream(sample.columns()[BunchSample.ENERGY]).min().orElseThrow();
        highestEnergy =
                Arrays.stream(sample.columns()[BunchSample.ENERGY]).max().orElseThrow();
        quantiles = EnergyQuantiles.atKnots(smooth.knots(), residuals, copies);
        int[][] members = new int[quantiles.length - 1][];
        Arrays.setAll(members, k -> BunchSample.piece(smooth.knots(), k));
        slabOf = Indices.groupOfEach(members, sample.size());
        firstSlots = new int[members.length + 1];
        for (int k = 0; k < members.length; k++) {
            firstSlots[k + 1] =
                    firstSlots[k] + (int) Vectors.sum(Indices.gather(copies, members[k]), members[k].length);
        }
        int stride = wholeCount / TABLE_SIZE + 1;
        slabs = workers.map(
                members.length,
                k -> new Slab(members[k], residuals, copies, weights, seed.value(), firstSlots[k], stride));
        IntStream.range(0, residuals.length)
                .filter(parent -> Math.abs(residuals[parent]) > EnergyQuantiles.HALO)
                .forEach(halo::set);
        slabs.stream().flatMapToInt(Slab::outermost).forEach(halo::set);
        before = new double[members.length + 1];
        for (int k = 0; k < members.length; k++) {
            before[k + 1] = before[k] + slabs.get(k).charge();
        }
        spreads = slabs.stream()
                .mapToDouble(
                        slab -> Math.sqrt(slab.mean(parent -> clipped(residuals[parent]) * clipped(residuals[parent]))))
                .toArray();
        ripples = workers.map(members.length, this::ripple);
    }

    List<Slab> slabs() {
        return slabs;
    }

    int slabOf(int parent) {
        return slabOf[parent];
    }

    /** Finds the copy of a parent that has the slot of this state of its slab's walk. */
    void find(int parent, long state, Spot spot) {
        int k = slabOf[parent];
        Slab slab = slabs.get(k);
        int slot = GoldenLattice.slot(state);
        double along = slab.along(slot);
        double u = share(k, along);
        spot.s = smooth.current().place(u);
        spot.residual = residual(k, parent, slot, spot.s) - EnergyRipple.at(ripples.get(k), along);
        if (shot != null) {
            spot.s = smooth.current().place(shot.shifted(u, slab.lattice().quantile(slot)));
            spot.residual += spreads[k] * shot.energyKick(firstSlots[k] + slot, weights[parent] / before[slabs.size()]);
        }
    }

    private double[] ripple(int k) {
        Slab slab = slabs.get(k);
        EnergyRipple ripple = slab.ripple();
        double perWeight = slab.size() / slab.charge();
        slab.forEach((parent, copy, state) -> {
            int slot = GoldenLattice.slot(state);
            double along = slab.along(slot);
            double residual = residual(k, parent, slot, smooth.current().place(share(k, along)));
            ripple.add(along, weights[parent] * perWeight, clipped(residual));
        });
        return ripple.fit();
    }

    /** The share of the bunch's charge before a place in slab k. */
    private double share(int k, double along) {
        return Math.min(1, (before[k] + along * slabs.get(k).charge()) / before[slabs.size()]);
    }

    /** The residual of a slot's quantile, between those at the slab's two knots, and within the source's energies. */
    private double residual(int k, int parent, int slot, double s) {
        double residual = residuals[parent];
        if (!halo.get(parent)) {
            Slab slab = slabs.get(k);
            double quantile = slab.lattice().quantile(slot);
            double left = quantiles[k].at(quantile);
            residual = left + (slot + 0.5) / slab.size() * (quantiles[k + 1].at(quantile) - left);
        }
        double energy = smooth.trends().value(BunchSample.ENERGY, s, residual);
        return energy >= lowestEnergy && energy <= highestEnergy
                ? residual
                : smooth.trends().residual(BunchSample.ENERGY, s, energy < lowestEnergy ? lowestEnergy : highestEnergy);
    }

    /** A far halo keeps its noise, since the core could only cancel that by growing wider. */
    private static double clipped(double residual) {
        return Math.max(-SplineFit.CENTRE_CLIP, Math.min(SplineFit.CENTRE_CLIP, residual));
    }
}
