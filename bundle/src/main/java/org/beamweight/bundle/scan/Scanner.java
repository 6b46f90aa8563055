package org.beamweight.bundle.scan;

import org.beamweight.api.BeamDescription;
import java.util.List;
import java.io.Serializable;

/** Runs passes over one beam, on threads or on a cluster. */
public interface Scanner {
    BeamDescription beam();

    /** The partial results, in the order of their segments. */
    <A extends Serializable> List<A> run(String step, Pass<A> pass);
}
