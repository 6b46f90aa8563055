package org.beamweight.api.reweight;

/** How copies of one particle are moved apart. */
public enum Jitter {
    /** Only clones move, within the spread of their nearest neighbours. */
    LOCAL,
    /** Every particle moves by phi / sqrt(2 N'_eq) in the centred, normalised, uncoupled frame. */
    PAPER,
    NONE
}
