package org.beamweight.bundle.method.place;

import java.util.List;
import org.beamweight.api.reweight.Smoothing;
import org.beamweight.bundle.method.beam.Copies;

/**
 * One step in placing the new particles, which start at their parents' places. A piece gives the same result each
 * time, on any thread.
 */
public interface Placing {
    /** Moves the particles of a piece. */
    void apply(Copies.Piece piece);

    /** Says that each piece will be made several times, so that what is slow to find is worth keeping. */
    default void expectReplays() {}

    /** The cut-off of each bunch whose noise this step removes. */
    default List<Smoothing> cutoffs() {
        return List.of();
    }

    /** What this step could not do as asked. */
    default List<String> warnings() {
        return List.of();
    }
}
