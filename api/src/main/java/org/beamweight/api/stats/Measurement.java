package org.beamweight.api.stats;

import java.util.List;
import java.util.Optional;

/**
 * What one pass finds of a beam.
 *
 * @param spectrum empty if the beam does not determine its energy
 * @since 1.1.0
 */
public record Measurement(List<Statistic> statistics, Optional<Spectrum> spectrum) {
    public Measurement {
        statistics = List.copyOf(statistics);
    }
}
