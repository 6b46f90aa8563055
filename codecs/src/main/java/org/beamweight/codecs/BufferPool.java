package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Direct buffers, which a channel fills without a copy. Thread-safe. */
public final class BufferPool {
    /** Holds one column of a block of particles. */
    private static final int BUFFER_BYTES = 1 << 17;

    /** Shared by all files, because only the garbage collector frees a direct buffer. There is one for each thread. */
    private static final Queue<ByteBuffer> SPARE = new ConcurrentLinkedQueue<>();

    private BufferPool() {}

    /** Lends a buffer with the given number of bytes remaining. A large request gets a new one on the heap. */
    public static void lend(int bytes, Consumer<ByteBuffer> use) {
        if (bytes > BUFFER_BYTES) {
            use.accept(ByteBuffer.allocate(bytes));
            return;
        }
        ByteBuffer spare = SPARE.poll();
        ByteBuffer buffer = spare != null ? spare : ByteBuffer.allocateDirect(BUFFER_BYTES);
        try {
            use.accept(buffer.clear().limit(bytes));
        } finally {
            SPARE.add(buffer);
        }
    }
}
