package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;

/** Runs passes over one beam, on threads or on a cluster. */
public interface Scanner {
    BeamDescription beam();

    /** Gives the partial results to {@code receiver} one at a time, in the order of their segments, on any thread. */
    <A extends Serializable> void run(String step, Pass<A> pass, Consumer<A> receiver);

    /** The partial results, in the order of their segments. */
    default <A extends Serializable> List<A> run(String step, Pass<A> pass) {
        List<A> results = new ArrayList<>();
        run(step, pass, results::add);
        return results;
    }
}
