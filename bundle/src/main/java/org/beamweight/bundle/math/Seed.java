package org.beamweight.bundle.math;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A tree of independent random streams. Each piece of work has its own, so none depends on the order of the work. */
public record Seed(long value) implements Serializable {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    /** The seed of a named step. */
    public Seed child(String step) {
        return child(step.hashCode());
    }

    /** The seed of a numbered piece of work. */
    public Seed child(long index) {
        return new Seed(mix(mix(value + GOLDEN_RATIO) + index * GOLDEN_RATIO));
    }

    /** A number in [0, 1) that depends on this seed and the index alone. */
    public double uniform(long index) {
        return (mix(value + (index + 1) * GOLDEN_RATIO) >>> 11) * 0x1p-53;
    }

    public UniformRandomProvider generator() {
        return new XoRoShiRo128PlusPlus(child(0).value, child(1).value);
    }

    public ContinuousSampler gaussian() {
        return ZigguratSampler.NormalizedGaussian.of(generator());
    }

    /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long state) {
        long z = (state ^ state >>> 30) * 0xbf58476d1ce4e5b9L;
        z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
        return z ^ z >>> 31;
    }
}
