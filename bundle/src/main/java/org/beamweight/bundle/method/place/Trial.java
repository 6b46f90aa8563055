package org.beamweight.bundle.method.place;

/**
 * A trial split, on which {@link TailKeeper} fits its maps. Siblings follow each other.
 *
 * @param from each clone's parent, by column and then clone
 * @param to where the jitter has put it
 * @param charges by clone
 * @param siblings the number of clones of each parent
 */
record Trial(double[][] from, double[][] to, double[] charges, int siblings) {}
