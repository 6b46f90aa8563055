package org.beamweight.hdf5;

import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.osgi.service.component.annotations.Component;

/** BeamPhysics with every particle at one z. Bmad discards position/z, so a snapshot has to be drifted for it. */
@Component(service = ParticleFormat.class)
public final class BmadFormat extends DialectFormat {
    public BmadFormat() {
        super("bmad");
    }

    @Override
    public Sampling sampling() {
        return Sampling.SCREEN;
    }
}
