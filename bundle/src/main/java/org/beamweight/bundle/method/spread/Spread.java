package org.beamweight.bundle.method.spread;

import org.beamweight.bundle.method.beam.Copies;

/** Moves the copies of one particle apart. A piece gives the same result each time, on any thread. */
public interface Spread {
    /** Leaves all copies at their parent's place. */
    Spread NONE = piece -> {};

    /** Moves the particles of a piece, which start at their parents' places. */
    void apply(Copies.Piece piece);

    /** Says that each piece will be made several times, so that what is slow to find is worth keeping. */
    default void expectReplays() {}
}
