package org.beamweight.api.stats;

/**
 * The part of a beam that lies beyond one edge, before and after a change. The edge is the same for both.
 *
 * @param quantity {@code Jx}, {@code Jy}, {@code x}, {@code y}, {@code Ekin}, or {@code p} if the mass is unknown
 * @param level the power of ten that {@code shareBefore} is nearest to
 * @param edgeSI the action, or the distance to either side of the centre, in SI units
 * @param edgeSigmas the same as an amplitude, in rms sizes of the first beam without its strays
 * @param shareBefore the share of the charge beyond the edge
 * @param countBefore the number of particles beyond the edge
 * @since 1.2.0
 */
public record Tail(
        String quantity,
        double level,
        double edgeSI,
        double edgeSigmas,
        double shareBefore,
        double shareAfter,
        long countBefore,
        long countAfter) {
    /** With fewer particles, the charge of a tail is not known to better than half of itself. */
    private static final int MIN_COUNT = 5;

    /** Whether too few particles are left to hold this tail. */
    public boolean isLost() {
        return countAfter < MIN_COUNT;
    }
}
