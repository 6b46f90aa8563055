package org.beamweight.handoff.astra;

import org.beamweight.api.ParticleBlock;

/** The ten columns of a row, and what its status flag means. */
final class Row {
    static final int COLUMNS = 10;
    static final int Z = 2;
    static final int PX = 3;
    static final int PZ = 5;
    static final int CLOCK = 6;
    static final int CHARGE = 7;
    static final int INDEX = 8;
    static final int FLAG = 9;

    /** The species indices that follow ASTRA's own four are the user's, up to this one. */
    static final int LAST_INDEX = 14;

    static final int STANDARD = 5;
    static final int AT_CATHODE = -1;
    static final int LOST_ON_APERTURE = -15;

    private static final int PROBE = 3;

    /** Flags below this one are the ways of being lost. */
    private static final int PASSIVE_PROBE_AT_CATHODE = -6;

    private Row() {}

    /** From -4 to -1 a particle waits at the cathode. 0 and 1 are passive, and ASTRA leaves them out of a beam's statistics. */
    static byte status(double flag) {
        return flag >= 2
                ? ParticleBlock.ALIVE
                : flag >= -4 && flag <= -1 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
    }

    /** The usual flag for a status. */
    static int flag(byte status) {
        return status == ParticleBlock.ALIVE ? STANDARD : status == ParticleBlock.LOST ? LOST_ON_APERTURE : AT_CATHODE;
    }

    /** Whether ASTRA has stopped tracking the particle. It still tracks a passive one. */
    static boolean isLost(double flag) {
        return flag < PASSIVE_PROBE_AT_CATHODE;
    }

    /** Whether ASTRA writes out the particle's whole trajectory. */
    static boolean isProbe(double flag) {
        return Math.abs(flag) == PROBE;
    }

    /**
     * The record that a particle hands to its copies: its flag, and for a probe its number from 1, so that only one of
     * the copies becomes a probe.
     */
    static long record(int flag, long probeNumber) {
        return probeNumber << Integer.SIZE | Integer.toUnsignedLong(flag);
    }

    static int flagOf(long record) {
        return (int) record;
    }

    static long probeNumberOf(long record) {
        return record >>> Integer.SIZE;
    }
}
