package org.beamweight.api.io;

/** How a code samples a bunch. Going from one kind to the other takes a ballistic drift. */
public enum Sampling {
    /** Every particle at one time. */
    SNAPSHOT,
    /** Every particle at one z. */
    SCREEN,
    /** Each particle at its own z and time. */
    ANY
}
