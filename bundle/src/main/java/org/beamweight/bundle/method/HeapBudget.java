package org.beamweight.bundle.method;

import java.util.Locale;
import org.beamweight.api.BeamweightException;

/** Refuses a count that cannot fit in the heap, before any time is spent on it. */
public final class HeapBudget {
    private static final long MEGABYTE = 1 << 20;

    private HeapBudget() {}

    /** Checks room for {@code count} particles of so many 8-byte columns, and for a pool of candidates before them. */
    public static void check(int count, long poolSize, int columns) {
        long needed = Math.max((long) count * 8 * (columns + 2), poolSize * 8 * (columns + 5));
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new BeamweightException(String.format(
                    Locale.ROOT,
                    "%,d particles need at least %,d MB, and the heap's limit is %,d MB; ask for fewer, or set JAVA_OPTS=-Xmx%dg",
                    count,
                    needed / MEGABYTE,
                    heap / MEGABYTE,
                    2 * needed / (1024 * MEGABYTE) + 1));
        }
    }
}
