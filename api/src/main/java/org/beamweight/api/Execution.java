package org.beamweight.api;

import java.util.Objects;

/**
 * How long work runs: on how many threads, and who follows it and can cancel it. Neither changes a result.
 *
 * @param threads from 1 to 1024, or 0 for all cores
 * @since 1.1.0
 */
public record Execution(int threads, Progress progress) {
    private static final int MAX_THREADS = 1024;

    /** All cores, with nobody watching. */
    public static final Execution DEFAULT = new Execution(0, Progress.NONE);

    /**
     * Checks the values.
     *
     * @throws InvalidOptionException if the number of threads is out of range
     */
    public Execution {
        Objects.requireNonNull(progress, "progress");
        if (threads < 0 || threads > MAX_THREADS) {
            throw new InvalidOptionException(
                    "threads must be from 1 to " + MAX_THREADS + ", or 0 for all cores, not " + threads);
        }
    }

    /** The number of threads to start. */
    public int threadCount() {
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    /**
     * Reports progress between two blocks of work.
     *
     * @throws CancelledException if the work was cancelled, or this thread interrupted
     */
    public void report(String step, double fraction) {
        progress.report(step, fraction);
        if (progress.cancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancelledException();
        }
    }
}
