package org.beamweight.api.reweight;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ProviderType;

/** The reweighting service. Thread-safe; it streams the source, and its memory follows the requested count. */
@ProviderType
public interface Reweighter {
    /**
     * Converts a beam.
     *
     * @throws org.beamweight.api.BeamweightException if the beam or the request is bad, or the result cannot fit in the heap
     * @throws org.beamweight.api.CancelledException if {@code progress} cancels, or the calling thread is interrupted
     */
    ReweightResult reweight(ParticleSource source, ReweightRequest request, Progress progress);

    default ReweightResult reweight(ParticleSource source, ReweightRequest request) {
        return reweight(source, request, Progress.NONE);
    }

    /**
     * Checks a request before there is a beam.
     *
     * @throws org.beamweight.api.BeamweightException if its weight function is unknown or malformed, or its count cannot fit in the heap
     */
    void check(ReweightRequest request);

    /**
     * Checks a request for one beam, whose records its weight function may name. It reads no particle.
     *
     * @throws org.beamweight.api.BeamweightException as {@link #check(ReweightRequest)} does, and if the beam does not
     *     determine a quantity that the weight function uses
     * @since 1.1.0
     */
    default void check(ReweightRequest request, BeamDescription beam) {
        check(request);
    }
}
