package org.beamweight.bundle.method.choose;

/** Something that halving balances: the particles that it keeps should have as much of it as those that it drops. */
interface Feature {
    /** How the two halves are compared. */
    enum Balance {
        /** By their sums over the nearest particles along the bunch. */
        IN_EACH_SLICE,
        /** By their sums over the whole bunch. */
        IN_TOTAL,
        /** By their histograms, whose bins follow the ranks of the values. */
        AS_HISTOGRAM
    }

    Balance balance();

    /** Any number of columns with a value for each point. In a sum, a column counts by the square of its size. */
    double[][] values(Points points);

    /**
     * Some candidates, by column and then row.
     *
     * @param x their coordinates
     * @param traits their charge state, spin and the like
     * @param inSlice their place in the slice frame, without the direction along the bunch
     * @param inBunch their place in the bunch's centred, normalised, uncoupled frame
     */
    record Points(double[][] x, double[][] traits, double[][] inSlice, double[][] inBunch) {
        int size() {
            return x[0].length;
        }
    }
}
