package org.beamweight.kit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.beamweight.api.Execution;

/** The threads and the progress of one reading or writing. The threads start with their first task. */
final class Work implements AutoCloseable {
    /** One thread reads or writes the file, and cannot keep more than about this many busy. */
    private static final int MAX_THREADS = 16;

    private final Execution execution;
    private final int threads;
    private final ExecutorService pool;

    Work(Execution execution) {
        this.execution = execution;
        threads = Math.min(execution.threadCount(), MAX_THREADS);
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "beamweight-text");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Reports progress, and ends the work if it was cancelled. */
    void report(String step, double fraction) {
        execution.report(step, Math.min(1, fraction));
    }

    /** Lets running tasks end. An interrupt would close the channel that they read from, for all its users. */
    @Override
    public void close() {
        pool.shutdown();
    }

    /** Tasks that run side by side, and whose results are taken in order. */
    final class InOrder<T> {
        private final Deque<CompletableFuture<T>> pending = new ArrayDeque<>();

        /** Whether another task is needed, for each thread to have one running and one waiting. */
        boolean hasRoom() {
            return pending.size() < 2 * threads;
        }

        boolean isEmpty() {
            return pending.isEmpty();
        }

        void add(Supplier<T> task) {
            pending.add(CompletableFuture.supplyAsync(task, threads > 1 ? pool : Runnable::run));
        }

        T take() {
            try {
                return pending.remove().join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException failure ? failure : e;
            }
        }
    }
}
