package org.beamweight.bundle.method.quiet;

/**
 * Evenly spread points in the plane of place and energy. Slot j, counted along the bunch, has x = frac(x0 + j g), where
 * g is the golden ratio, and the energy quantile q = 2 min(x, 1 - x). Folding x makes q continuous, which keeps the beam
 * quieter behind an R56.
 *
 * <p>A walk visits the slots by rising q, in O(1) for each and without sorting. It goes up from the lowest x and down
 * from the highest in turn, and by the three-gap theorem (V. T. Sos, 1958) the next x is one of three strides away.
 */
final class GoldenLattice {
    /** The golden ratio's fraction. Numbers from 0 to 1 are unsigned longs here, so that frac is exact. */
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final long origin;
    private final int size;

    /** The strides below the size that raise x least, and that lower it least. */
    private final int rise;

    private final int fall;

    /** The {@code size} slots from number {@code first} of the lattice whose x0 is {@code phase}. */
    GoldenLattice(long phase, int first, int size) {
        origin = phase + first * GOLDEN;
        this.size = size;
        int up = 1;
        int down = 1;
        while (up < size - down) {
            if (Long.compareUnsigned(up * GOLDEN, -down * GOLDEN) > 0) {
                up += down;
            } else {
                down += up;
            }
        }
        rise = up;
        fall = down;
    }

    double quantile(int slot) {
        long x = origin + slot * GOLDEN;
        return ((x < 0 ? ~x : x) >>> 10) * 0x1p-53;
    }

    /** The state of a walk at its first slot. A state holds the next slot upwards, the next downwards, and whose turn it is. */
    long start() {
        int lowest = 0;
        for (int slot = 1; slot < size; slot++) {
            lowest = Long.compareUnsigned(origin + slot * GOLDEN, origin + lowest * GOLDEN) < 0 ? slot : lowest;
        }
        return (long) lowest << 32 | (long) below(lowest) << 1;
    }

    static int slot(long state) {
        return (state & 1) == 0 ? (int) (state >>> 32) : (int) state >>> 1;
    }

    long next(long state) {
        int slot = slot(state);
        return (state & 1) == 0
                ? (long) above(slot) << 32 | state & 0xffffffffL | 1
                : state & ~0xffffffffL | (long) below(slot) << 1;
    }

    private int above(int slot) {
        return slot < size - rise ? slot + rise : slot >= fall ? slot - fall : slot - fall + rise;
    }

    private int below(int slot) {
        return slot >= rise ? slot - rise : slot < size - fall ? slot + fall : slot - rise + fall;
    }
}
