package org.beamweight.api.stats;

import java.util.List;
import java.util.Optional;

/**
 * What one pass finds of a beam.
 *
 * @param spectrum empty if the beam does not determine its energy
 * @param sigmaMatrix empty if the beam does not determine its momenta, positions and times
 * @param undirected whether the particles do not travel together along z, as in a plasma. The statistics then have no
 *     geometric emittances and no Twiss parameters.
 * @since 1.1.0
 */
public record Measurement(
        List<Statistic> statistics,
        Optional<Spectrum> spectrum,
        Optional<SigmaMatrix> sigmaMatrix,
        boolean undirected) {
    public Measurement {
        statistics = List.copyOf(statistics);
    }

    /**
     * The value of the statistic with this key, or NaN if the beam does not determine it.
     *
     * @since 1.2.0
     */
    public double value(String key) {
        return statistics.stream()
                .filter(statistic -> statistic.key().equals(key))
                .mapToDouble(Statistic::value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
