package org.beamweight.api.stats;

import org.beamweight.api.ParticleBlock;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A sum of your own over a beam, such as a histogram, which a {@link BeamAnalyser} fills on all cores. Each stretch of
 * rows goes into a part of its own, and the parts are merged in order, so the total does not depend on the threads.
 *
 * @param <T> the implementing type
 * @since 1.1.0
 */
@ConsumerType
public interface Tally<T extends Tally<T>> {
    /** A tally of the same kind with nothing in it. Several threads may call this at once, also during a merge. */
    T empty();

    /** Adds the next rows, which include those that are not {@link ParticleBlock#isLive live}. It may overwrite the block. */
    void add(long firstRow, int rows, ParticleBlock block);

    /** Adds the part that follows those merged so far. */
    void merge(T part);
}
