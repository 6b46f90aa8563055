package org.beamweight.bundle.job;

import org.beamweight.api.reweight.Reweighter;
import org.beamweight.bundle.scan.Scanners;

/** Where the passes over one beam of a file run: on this machine, or on a cluster that opens the file again. */
public interface Site {
    Scanners scanners();

    Reweighter reweighter();

    /** On this machine's cores. */
    record Local(Scanners scanners, Reweighter reweighter) implements Site {}
}
