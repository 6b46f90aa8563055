package org.beamweight.hdf5;

import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.osgi.service.component.annotations.Component;

/** The openPMD base standard 1.1, as plasma codes write it. */
// Ranked first: its signature is quick to test, and spares an HDF5 file the text formats' tests.
@Component(service = ParticleFormat.class, property = "service.ranking:Integer=1")
public final class OpenPmdFormat extends DialectFormat {
    public OpenPmdFormat() {
        super("openpmd");
    }

    @Override
    public Sampling sampling() {
        return Sampling.SNAPSHOT;
    }
}
