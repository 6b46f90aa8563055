package org.beamweight.api.stats;

import java.util.List;
import org.beamweight.api.Variable;

/**
 * One slice of a bunch.
 *
 * @param along {@link Variable#Z} for a snapshot, and {@link Variable#T} for a beam at a plane
 * @param fromSI its lower edge, in m or s
 * @param count its live particles
 * @param coulombs the magnitude of its charge, or NaN
 * @param amperes the magnitude of its current, or NaN
 * @param statistics those of a beam that apply to a slice, with {@code sigma_energy} about the slice's own chirp. A
 *     slice of fewer than three particles has none.
 * @since 1.2.0
 */
public record Slice(
        Variable along,
        double fromSI,
        double toSI,
        long count,
        double coulombs,
        double amperes,
        List<Statistic> statistics) {
    public Slice {
        statistics = List.copyOf(statistics);
    }
}
