package org.beamweight.bundle.method.newbeam;

import java.util.Locale;
import org.beamweight.api.BeamweightException;

/** Refuses what cannot fit in the heap, before time is spent on it. The heap never changes a result. */
public final class HeapBudget {
    private static final long MEGABYTE = 1 << 20;

    /** A parent's coordinates are held in the pool, as chosen, as corrected, in the slice frame and in its tree. */
    private static final int COPIES_OF_A_PARENT = 5;

    /** Arrays that nobody asked for may take this share of the free heap, so that several beams find room. */
    private static final double SPARE_SHARE = 0.25;

    private HeapBudget() {}

    /** Checks room for {@code count} particles with this number of 8-byte columns, and for a pool of candidates before them. */
    public static void check(int count, long poolSize, int columns) {
        require(
                Math.max(bytes(count, columns), poolSize * 8 * (columns + 5)),
                String.format(Locale.ROOT, "%,d particles need", count),
                "ask for fewer");
    }

    /** Checks room for the parents of a split that is not held in memory. */
    static void checkParents(long parents, int columns) {
        require(
                COPIES_OF_A_PARENT * bytes(parents, columns),
                String.format(Locale.ROOT, "splitting %,d particles needs", parents),
                "thin or cut the beam first");
    }

    /** Checks room for the arrays of a split that was not held in memory. */
    static void checkArrays(int count, int columns) {
        require(
                bytes(count, columns),
                String.format(Locale.ROOT, "%,d particles in memory need", count),
                "read them block by block from asSource()");
    }

    /** Whether {@code count} particles can be held in memory without taking room that something else may need. */
    static boolean hasRoomToSpare(int count, int columns) {
        Runtime runtime = Runtime.getRuntime();
        return bytes(count, columns)
                < SPARE_SHARE * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
    }

    private static long bytes(long count, int columns) {
        return count * 8 * (columns + 2);
    }

    private static void require(long bytes, String subject, String cure) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new BeamweightException(String.format(
                    Locale.ROOT,
                    "%s at least %,d MB, and the heap's limit is %,d MB; %s, or set JAVA_OPTS=-Xmx%dg",
                    subject,
                    bytes / MEGABYTE,
                    heap / MEGABYTE,
                    cure,
                    2 * bytes / (1024 * MEGABYTE) + 1));
        }
    }
}
