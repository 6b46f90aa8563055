package org.beamweight.hdf5.h5;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The chunks decoded last, so that consecutive blocks decode each one once. They yield to a full heap. */
final class ChunkCache {
    private static final int ENTRIES = 24 * Runtime.getRuntime().availableProcessors();

    private final Map<Long, SoftReference<byte[]>> chunks = new LinkedHashMap<>(16, 0.75f, true);

    byte[] get(long address, Supplier<byte[]> decode) {
        synchronized (chunks) {
            var cached = chunks.get(address);
            byte[] bytes = cached == null ? null : cached.get();
            if (bytes != null) {
                return bytes;
            }
        }
        byte[] bytes = decode.get();
        synchronized (chunks) {
            chunks.put(address, new SoftReference<>(bytes));
            if (chunks.size() > ENTRIES) {
                chunks.remove(chunks.keySet().iterator().next());
            }
        }
        return bytes;
    }
}
