package org.beamweight.bundle.scan;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** Passes numbered results on in order while later ones are still being made, so that few are held at a time. */
public final class InOrder<T> {
    private final Consumer<T> receiver;
    private final Map<Integer, T> waiting = new ConcurrentHashMap<>();
    private final Lock lock = new ReentrantLock();
    private int next;

    public InOrder(Consumer<T> receiver) {
        this.receiver = receiver;
    }

    /** Never waits for another thread, so a result may stay behind until the next call. */
    public void offer(int number, T result) {
        waiting.put(number, result);
        passOn();
    }

    /** Passes on the rest, once the last offer has returned. A beam with a part missing must never look whole. */
    public void finish(int expected) {
        passOn();
        if (next != expected) {
            throw new IllegalStateException("result " + next + " of " + expected + " is missing");
        }
    }

    /** Passes on all that are due. */
    private void passOn() {
        if (!lock.tryLock()) {
            return;
        }
        try {
            for (T result = waiting.remove(next); result != null; result = waiting.remove(next)) {
                receiver.accept(result);
                next++;
            }
        } finally {
            lock.unlock();
        }
    }
}
