package org.beamweight.api.reweight;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.TailSummary;
import org.osgi.annotation.versioning.ProviderType;

/** The new beam, and an account of how far it can be trusted. */
@ProviderType
public interface ReweightResult {
    /**
     * The new particles, in their parents' order and then any lost ones. They outlive the source. A large split is
     * put into memory only by this call; {@link #asSource} needs no room for it.
     *
     * @throws org.beamweight.api.BeamweightException if they do not fit in the heap
     */
    ArraySource particles();

    /**
     * The same particles, to be read block by block, as often as wanted and from any thread. Those of a large split are
     * made afresh for each block, so the heap does not bound their number. They outlive the source.
     *
     * @since 1.1.0
     */
    default ParticleSource asSource() {
        return particles();
    }

    /** The source row that a row of {@link #particles()} was copied from. */
    long parent(int row);

    /**
     * The source rows that a block of the new particles was copied from.
     *
     * @throws IndexOutOfBoundsException if the result has no such rows
     * @since 1.1.0
     */
    default long[] parents(long firstRow, int rows) {
        Objects.checkFromIndexSize(firstRow, rows, asSource().description().count());
        long[] parents = new long[rows];
        Arrays.setAll(parents, i -> parent((int) firstRow + i));
        return parents;
    }

    BeamMoments before();

    BeamMoments after();

    /**
     * The source's mean energy and energy spread. Empty if the beam does not determine them, as without a mass.
     *
     * @since 1.1.0
     */
    default Optional<BeamEnergy> energyBefore() {
        return Optional.empty();
    }

    /**
     * The same figures, measured on the new particles.
     *
     * @since 1.1.0
     */
    default Optional<BeamEnergy> energyAfter() {
        return Optional.empty();
    }

    /** The number of source particles that have a copy. */
    int distinctParents();

    /** The equivalent count when all copies of one parent are taken as one. Splitting cannot raise it. */
    double independentCount();

    /** The number of bunches that were resampled each on its own scale. */
    int bunches();

    /**
     * The cut-off of each bunch whose sampling noise was removed. It is empty if the request had no smoothing.
     *
     * @since 1.2.0
     */
    default List<Smoothing> cutoffs() {
        return List.of();
    }

    /**
     * The tails of the source and of the new beam. For a large split that has not been read yet, this call reads it.
     *
     * @since 1.2.0
     */
    default TailSummary tails() {
        return TailSummary.NONE;
    }

    /** The rms distance by which the final correction moved the particles, in units of the beam's sizes. */
    double correction();

    /** The largest change that is left in a mean or second moment, in units of the beam's sizes. */
    double momentError();

    /** Where the request was more than the source supports, or a promise could not be kept. */
    List<String> warnings();
}
