package org.beamweight.bundle.scan;

/** The row ranges of a pass. They depend on the number of rows alone, which is why one seed gives one result. */
public record Segments(long rows) {
    private static final long SMALL = 1 << 17;
    private static final long LARGE = 1 << 22;

    /** Up to 32 segments while they stay under 4M rows, and never more than 4096. */
    public int count() {
        long wanted = Math.max(Math.min(32, rows / SMALL), rows / LARGE);
        return (int) Math.max(1, Math.min(4096, wanted));
    }

    /** The first row of a segment; {@code start(count())} is the end of the last. */
    public long start(int segment) {
        return segment >= count() ? rows : rows / count() * segment;
    }
}
