package org.beamweight.openpmd;

import java.util.Set;
import org.beamweight.openpmd.store.Attributes;

/** The three kinds of openPMD particle file, whose readers reject each other's. */
public enum Dialect {
    /** The base standard 1.x: x, y, z at one time, SI momenta, and weights in real particles. */
    BASE("openpmd"),
    /** The BeamPhysics extension 2.0: z and time, momenta in eV/c, and weights in coulombs. */
    BEAM_PHYSICS("beamphysics"),
    /** ImpactX's monitor: x, y, ct at one s, and momenta over the reference particle's. */
    IMPACTX("impactx");

    private final String format;

    Dialect(String format) {
        this.format = format;
    }

    public String format() {
        return format;
    }

    /** The records decide, since a species may sit in a file that has no openPMD attributes at its root. */
    static Dialect of(Set<String> components, Attributes species, Attributes root) {
        if (components.contains("position/t")) {
            return IMPACTX;
        }
        boolean beamPhysics = components.contains("weight")
                || species.has("speciesType") && !components.contains("mass")
                || root.text("openPMDextension").contains("BeamPhysics");
        return beamPhysics && !components.contains("weighting") ? BEAM_PHYSICS : BASE;
    }
}
