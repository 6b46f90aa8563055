package org.beamweight.bundle.method;

import java.util.List;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.choose.Drawn;
import org.beamweight.bundle.method.correct.Correction;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.weights.Shares;

/** What a method does at each step of a {@link Reweighting}. */
interface Steps {
    /** The most candidates that are held while {@code count} particles are chosen from {@code liveCount}. */
    long poolSize(long liveCount, int count);

    /** Reads the source, and takes candidates in proportion to their shares. */
    Drawn draw(Shares shares, int count);

    /** Gives each candidate its whole number of copies. */
    Chosen choose(Drawn drawn, int count);

    /** The steps that move the copies apart, in order. */
    List<Placing> place(Chosen chosen);

    Correction correct(Chosen chosen);

    /** What the user should know of this method's result. */
    List<String> warnings(Chosen chosen, Readings readings, Result result);
}
