package org.beamweight.bundle.method.choose;

import java.io.Serializable;

/**
 * How often the candidates are halved. The draw before that is random, so k halvings leave at least 2^(-k/2) of the
 * error of random draws. The numbers depend on the counts alone, never on the heap.
 *
 * @param streamed the halvings while the source is read, which keep the pool small
 * @param inMemory the halvings of the whole pool
 */
public record Rounds(int streamed, int inMemory) implements Serializable {
    /** The most halvings. Their pool has an eighth of the random error, less than the halvings leave themselves. */
    private static final int MOST = 6;

    /** The fewest halvings. Their pool has a quarter of the random error, at any count. */
    private static final int FEWEST = 4;

    /** Candidates that are halved in about a second. */
    private static final int QUICK_DRAW = 3_400_000;

    /** Candidates that take about 100 MB. */
    private static final int COMFORTABLE_POOL = 1_000_000;

    /** The rounds for making {@code count} particles from {@code sourceCount} live ones. */
    public static Rounds of(long sourceCount, int count) {
        int all = within(QUICK_DRAW, sourceCount, count, FEWEST, MOST);
        int inMemory = within(COMFORTABLE_POOL, sourceCount, count, count <= COMFORTABLE_POOL ? 2 : 1, all);
        return size(sourceCount, count, inMemory) == sourceCount
                ? new Rounds(0, all)
                : new Rounds(all - inMemory, inMemory);
    }

    /** An upper estimate of the number of candidates in memory. */
    public long poolSize(long sourceCount, int count) {
        return size(sourceCount, count, inMemory);
    }

    /** An upper estimate of the number of candidates that are drawn. */
    long drawSize(long sourceCount, int count) {
        return size(sourceCount, count, all());
    }

    int all() {
        return streamed + inMemory;
    }

    private static int within(int limit, long sourceCount, int count, int fewest, int most) {
        int rounds = most;
        while (rounds > fewest && size(sourceCount, count, rounds) > limit) {
            rounds--;
        }
        return rounds;
    }

    private static long size(long sourceCount, int count, int rounds) {
        return Math.min(sourceCount, (long) count << rounds);
    }
}
