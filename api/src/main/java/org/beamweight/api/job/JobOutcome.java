package org.beamweight.api.job;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.Statistic;

/**
 * What became of one beam.
 *
 * @param source the beam after the cuts, in the output's coordinates
 * @param result empty if it was only converted
 * @param particles the beam as it is written
 * @param before the count, charge, sizes and emittances of the source, in the output's coordinates
 * @param after the same of the result
 * @since 1.1.0
 */
public record JobOutcome(
        JobBeam source,
        Optional<ReweightResult> result,
        ParticleSource particles,
        List<Statistic> before,
        List<Statistic> after) {
    public JobOutcome {
        before = List.copyOf(before);
        after = List.copyOf(after);
    }
}
