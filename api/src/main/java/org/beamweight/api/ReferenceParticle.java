package org.beamweight.api;

import java.util.OptionalDouble;

/**
 * The particle that a code measures a bunch from, as far as the source states it. Its time and z also stand for
 * the whole beam where that has no such coordinate.
 */
public record ReferenceParticle(OptionalDouble betaGamma, OptionalDouble timeSeconds, OptionalDouble zMetres) {
    public static final ReferenceParticle UNKNOWN = of(Double.NaN, Double.NaN, Double.NaN);

    /** NaN marks a value as unknown. */
    public static ReferenceParticle of(double betaGamma, double timeSeconds, double zMetres) {
        return new ReferenceParticle(known(betaGamma > 0 ? betaGamma : Double.NaN), known(timeSeconds), known(zMetres));
    }

    private static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
