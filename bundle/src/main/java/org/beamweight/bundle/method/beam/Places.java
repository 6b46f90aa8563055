package org.beamweight.bundle.method.beam;

/** Where the new particles are, whether they are held in memory or made again whenever they are read. */
public interface Places {
    /** Copies the coordinates of some rows to the start of these columns. Several threads may call this at once. */
    void read(int firstRow, int rows, double[][] into);
}
