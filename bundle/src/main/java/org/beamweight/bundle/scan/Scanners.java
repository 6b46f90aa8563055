package org.beamweight.bundle.scan;

import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;

/** Decides where the passes over a beam run. A job asks it for each view that it makes of its source. */
public interface Scanners {
    Scanner of(ParticleSource beam);

    /** On this machine's cores. */
    static Scanners local(Execution execution) {
        return beam -> new ThreadScanner(beam, new Workers(execution));
    }
}
