package org.beamweight.kit;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Species;

/** The guard of formats whose files cannot say that they hold anything but electrons. */
public final class Electrons {
    private Electrons() {}

    public static void require(BeamDescription beam, String code) {
        if (beam.species().filter(Species.ELECTRON::matches).isEmpty()) {
            throw new BeamweightException(code + " tracks only electrons, and this beam's particle is "
                    + beam.species().map(Species::name).orElse("unknown"));
        }
    }
}
