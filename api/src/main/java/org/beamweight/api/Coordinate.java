package org.beamweight.api;

import java.util.Locale;

/**
 * One column of phase space. A stored value stands for {@code value * unitSI + offsetSI}. The offset stays apart
 * so that a 1 fs bunch that arrives 1 s late keeps its digits.
 *
 * @param name the name in the file, for messages
 */
public record Coordinate(String name, Quantity quantity, double unitSI, double offsetSI) {
    public Coordinate {
        if (!Double.isFinite(unitSI) || unitSI == 0 || !Double.isFinite(offsetSI)) {
            throw new BeamweightException(name + " has the unit " + unitSI + " and the offset " + offsetSI
                    + "; both must be finite, and the unit not zero");
        }
    }

    /** A coordinate in SI units, with no offset, named after its quantity. */
    public static Coordinate of(Quantity quantity) {
        return new Coordinate(quantity.name().toLowerCase(Locale.ROOT), quantity, 1, 0);
    }

    /** The same coordinate, measured from another origin. */
    public Coordinate withOffset(double newOffsetSI) {
        return new Coordinate(name, quantity, unitSI, newOffsetSI);
    }
}
