package org.beamweight.bundle.method.correct;

import org.beamweight.bundle.method.newbeam.NewBeam;

/** The last move of the new particles. */
public interface Correction {
    /** Leaves the particles where they are. */
    Correction NONE = beam -> 0;

    /** Corrects the beam in place, and returns the rms move in units of the source's sizes. */
    double apply(NewBeam beam);
}
