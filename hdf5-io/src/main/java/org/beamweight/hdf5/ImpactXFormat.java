package org.beamweight.hdf5;

import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.osgi.service.component.annotations.Component;

/** The files that ImpactX's monitor writes and its source element reads. */
@Component(service = ParticleFormat.class)
public final class ImpactXFormat extends DialectFormat {
    public ImpactXFormat() {
        super("impactx");
    }

    @Override
    public Sampling sampling() {
        return Sampling.SCREEN;
    }
}
