package org.beamweight.kit;

import java.util.OptionalDouble;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;

/** The charges of the particles, for formats that have no other place for a weight. */
public final class Macrocharge {
    private Macrocharge() {}

    /**
     * The charge in C of a weight of 1. If the beam's charge is unknown this is 0, with a note.
     *
     * @throws BeamweightException if charges of zero would lose unequal weights
     */
    public static double perWeight(Outgoing beam) {
        OptionalDouble coulombs = beam.beam().coulombsPerWeight();
        if (coulombs.orElse(0) > 0) {
            return coulombs.getAsDouble();
        }
        if (!beam.hasEqualWeights()) {
            throw new BeamweightException("unequal weights are written as charges, and the bunch charge is unknown;"
                            + " give it as in --charge 100pC")
                    .about(JobOption.CHARGE);
        }
        beam.note("the bunch charge is unknown, so the file has none; --charge sets it");
        return 0;
    }

    /** Warns of unequal weights, for a code that tracks with them but prints statistics without them. */
    public static void noteUnweightedStatistics(Outgoing beam, String code) {
        if (!beam.hasEqualWeights()) {
            beam.note(code + " leaves weights out of the sizes and emittances that it prints, so these will be wrong;"
                    + " reweight with uniform weights to avoid that");
        }
    }
}
