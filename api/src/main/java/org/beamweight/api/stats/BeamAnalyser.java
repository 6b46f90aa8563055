package org.beamweight.api.stats;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ProviderType;

/** A service that measures beams of any size in one streaming pass. Thread-safe. */
@ProviderType
public interface BeamAnalyser {
    /** The moments in the beam's own coordinates. */
    BeamMoments moments(ParticleSource beam, Progress progress);

    /**
     * Counts, charge, centroid, sizes, energy, emittances and Twiss parameters, in SI units whatever the beam's own
     * coordinates. What the beam does not determine is left out.
     */
    List<Statistic> statistics(ParticleSource beam, Progress progress);

    /**
     * The same as {@link #moments(ParticleSource, Progress)}, on the given threads.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default BeamMoments moments(ParticleSource beam, Execution execution) {
        return moments(beam, execution.progress());
    }

    /**
     * The same as {@link #statistics(ParticleSource, Progress)}, on the given threads.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default List<Statistic> statistics(ParticleSource beam, Execution execution) {
        return statistics(beam, execution.progress());
    }

    /**
     * The statistics together with the energy spectrum and the sigma matrix.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default Measurement measure(ParticleSource beam, Execution execution) {
        return new Measurement(statistics(beam, execution), Optional.empty(), Optional.empty(), false);
    }

    /**
     * Measures the beam, and adds it to {@code tally} in the same pass.
     *
     * @throws org.beamweight.api.BeamweightException if the beam has no live particle, or a value is not finite
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default <T extends Tally<T>> Measurement measure(ParticleSource beam, T tally, Execution execution) {
        Measurement measurement = measure(beam, execution);
        tally(beam, "measuring", tally, execution);
        return measurement;
    }

    /**
     * Adds the weights and coordinates of a beam to {@code tally}, without checking them.
     *
     * @param step the name under which progress is reported
     * @throws org.beamweight.api.BeamweightException if the beam cannot be read
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default <T extends Tally<T>> void tally(ParticleSource beam, String step, T tally, Execution execution) {
        T part = tally.empty();
        beam.forEachBlock(ParticleBlock.Content.COORDINATES, (firstRow, rows, block) -> {
            part.add(firstRow, rows, block);
            execution.report(
                    step, (firstRow + rows) / (double) beam.description().count());
        });
        tally.merge(part);
    }
}
