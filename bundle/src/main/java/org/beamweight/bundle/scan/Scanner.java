package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.List;
import org.beamweight.api.BeamDescription;

/** Runs passes over one beam, on threads or on a cluster. */
public interface Scanner {
    BeamDescription beam();

    /** The partial results, in the order of their segments. */
    <A extends Serializable> List<A> run(String step, Pass<A> pass);
}
