package org.beamweight.bundle.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;

/**
 * Shares tasks between threads that live only as long as the call, so a stopped bundle leaves none behind. They are
 * never interrupted, because an interrupt closes a file channel for all its readers.
 */
public final class Workers {
    private final int threads;
    private final Progress progress;
    private volatile boolean interrupted;

    /** Zero threads means all cores. */
    public Workers(int threads, Progress progress) {
        this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        this.progress = progress;
    }

    public Workers(Execution execution) {
        this(execution.threads(), execution.progress());
    }

    /** The same threads for work on a result, which outlives its job's progress and cancelling. */
    public Workers afterTheJob() {
        return new Workers(threads, Progress.NONE);
    }

    /** Reports progress, and throws if the work was cancelled. */
    public void report(String step, double fraction) {
        progress.report(step, fraction);
        checkCancelled();
    }

    /** Runs {@code task} on consecutive ranges that cover {@code 0..length}. */
    public void forRanges(int length, int rangeLength, RangeTask task) {
        map((int) ((length + rangeLength - 1L) / rangeLength), index -> {
            int from = index * rangeLength;
            task.run(index, from, from + Math.min(rangeLength, length - from));
            return index;
        });
    }

    /** Runs steps that do not depend on each other. */
    public void atOnce(Runnable... steps) {
        map(steps.length, index -> {
            steps[index].run();
            return index;
        });
    }

    /** The results in order. Of several failures the first task's is thrown, whichever came first in time. */
    public <T> List<T> map(int tasks, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        AtomicInteger finished = new AtomicInteger();
        AtomicInteger next = new AtomicInteger();
        runOnThreads(Math.min(threads, tasks), () -> {
            int index;
            while (failures.isEmpty() && (index = next.getAndIncrement()) < tasks) {
                try {
                    checkCancelled();
                    results.set(index, task.apply(index));
                    finished.incrementAndGet();
                } catch (Throwable e) {
                    // Scala and Kotlin throw checked exceptions without declaring them.
                    failures.put(index, e);
                }
            }
        });
        if (!failures.isEmpty()) {
            throw unchecked(failures.firstEntry().getValue());
        }
        checkCancelled();
        if (finished.get() != tasks) {
            throw new IllegalStateException("a worker died with " + (tasks - finished.get()) + " tasks unfinished");
        }
        List<T> ordered = new ArrayList<>(tasks);
        for (int i = 0; i < tasks; i++) {
            ordered.add(results.get(i));
        }
        return ordered;
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException exception
                ? exception
                : new BeamweightException("cannot read the beam: " + failure, failure);
    }

    private void runOnThreads(int count, Runnable work) {
        interrupted |= Thread.interrupted();
        Thread[] running = new Thread[count];
        for (int i = 0; i < count; i++) {
            running[i] = new Thread(work, "beamweight-worker-" + i);
            running[i].start();
        }
        for (Thread thread : running) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void checkCancelled() {
        if (interrupted || progress.cancelled()) {
            throw new CancelledException();
        }
    }

    /** Work on the rows from {@code from} up to {@code to}, which are the range numbered {@code index}. */
    public interface RangeTask {
        void run(int index, int from, int to);
    }
}
