package org.beamweight.openpmd.codes;

import org.beamweight.openpmd.store.Attributes;

/** Statistics that a code keeps in a species' attributes, and that resampling makes stale. */
public interface Tally {
    /** Takes some rows, with the coordinates as they are stored. */
    void add(double[][] coordinates, double[] weights, int rows);

    /** The species' attributes with the statistics of all rows, whose signed charge is given where it is known. */
    Attributes refresh(Attributes stale, double chargeCoulombs);
}
