package org.beamweight.api.reweight;

import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.stats.BeamMoments;
import org.osgi.annotation.versioning.ProviderType;

/** The new beam, and an account of how far it can be trusted. */
@ProviderType
public interface ReweightResult {
    /** The new particles, in their parents' order and then any lost ones. They outlive the source. */
    ArraySource particles();

    /** The source row that a row of {@link #particles()} was copied from. */
    long parent(int row);

    BeamMoments before();

    BeamMoments after();

    /** The number of source particles that have a copy. */
    int distinctParents();

    /** The equivalent count when all copies of one parent are taken as one. Splitting cannot raise it. */
    double independentCount();

    /** The number of bunches that were resampled each on its own scale. */
    int bunches();

    /** The rms distance by which the final correction moved the particles, in units of the beam's sizes. */
    double correction();

    /** The largest change that is left in a mean or second moment, in units of the beam's sizes. */
    double momentError();

    /** Where the request was more than the source supports, or a promise could not be kept. */
    List<String> warnings();
}
