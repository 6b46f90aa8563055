package org.beamweight.hdf5;

import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.osgi.service.component.annotations.Component;

/** openPMD 2.0 with the BeamPhysics extension, which holds both z and time and so needs no drift. */
@Component(service = ParticleFormat.class)
public final class BeamPhysicsFormat extends DialectFormat {
    public BeamPhysicsFormat() {
        super("beamphysics");
    }

    @Override
    public Sampling sampling() {
        return Sampling.ANY;
    }
}
