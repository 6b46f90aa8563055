package org.beamweight.bundle.method.quiet;

import org.beamweight.bundle.math.Seed;

/**
 * The shot noise of a bunch's real particles. Among n random particles, the share of the charge before a place strays
 * from its mean u by B(u)/sqrt(n), where B is a Brownian bridge. Moving quiet particles by that gives white noise of
 * the power 1/n, where independent steps would give a power that grows as k^2.
 *
 * <p>Each class of energy has a bridge of its own, which gives the energy its noise too. A bridge is a sum of ever
 * narrower tents with random heights (Levy's construction), so any point of it can be found without the others.
 */
final class ShotNoise {
    private static final int ENERGY_CLASSES = 16;

    /** Scales a uniform number about zero to a variance of 1. Every wave sums many of them, and so is Gaussian. */
    private static final double UNIT_VARIANCE = Math.sqrt(12);

    private final double realCount;
    private final int classes;
    private final int octaves;
    private final Seed tents;
    private final Seed kicks;

    /**
     * With unequal weights a class is not quiet by itself, and moving it would show. Then there is one class, and
     * {@link #energyKick} gives the energy its noise.
     */
    ShotNoise(double realCount, int count, boolean equalWeights, Seed seed) {
        this.realCount = realCount;
        classes = equalWeights ? ENERGY_CLASSES : 1;
        // Down to the spacing of a class's particles.
        octaves = Integer.SIZE - Integer.numberOfLeadingZeros(count / classes);
        tents = seed.child("tents");
        kicks = seed.child("kicks");
    }

    /** The share of the charge before a particle, which without noise is u. */
    double shifted(double u, double energyQuantile) {
        long bridge = (long) (energyQuantile * classes) << Integer.SIZE;
        double sum = 0;
        double height = UNIT_VARIANCE;
        for (int octave = 0; octave < octaves; octave++) {
            double place = u * (1L << octave);
            long tent = (long) place;
            sum += height
                    * (tents.uniform(bridge + (1L << octave) + tent) - 0.5)
                    * (0.5 - Math.abs(place - tent - 0.5));
            height *= Math.sqrt(0.5);
        }
        double shifted = Math.abs(u + sum * Math.sqrt(classes / realCount));
        return Math.max(0, Math.min(shifted, 2 - shifted));
    }

    /** In slice spreads, the error of the mean energy of the real particles in a slot with this share of the charge. */
    double energyKick(int slot, double share) {
        return classes > 1
                ? 0
                : UNIT_VARIANCE * (kicks.uniform(slot) - 0.5) / Math.sqrt(Math.max(1, share * realCount));
    }
}
