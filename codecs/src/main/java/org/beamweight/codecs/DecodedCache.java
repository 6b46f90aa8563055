package org.beamweight.codecs;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.DataFormatException;

/**
 * The pieces of a file that were decoded last, so that consecutive reads decode each one once. They yield to a full
 * heap. Thread-safe.
 */
public final class DecodedCache {
    /** Enough for every thread to be amid one piece of each column of a wide beam. */
    private static final int ENTRIES = 24 * Runtime.getRuntime().availableProcessors();

    private final Map<Object, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

    /** Decodes one piece. */
    @FunctionalInterface
    public interface Decoder {
        byte[] decode() throws DataFormatException;
    }

    /** Returns a piece. A thread that wants one which another is decoding waits for it. */
    public byte[] get(Object key, Decoder decoder) throws DataFormatException {
        return slot(key).get(decoder);
    }

    private synchronized Slot slot(Object key) {
        Slot slot = slots.computeIfAbsent(key, absent -> new Slot());
        if (slots.size() > ENTRIES) {
            slots.remove(slots.keySet().iterator().next());
        }
        return slot;
    }

    private static final class Slot {
        private SoftReference<byte[]> piece = new SoftReference<>(null);

        synchronized byte[] get(Decoder decoder) throws DataFormatException {
            byte[] bytes = piece.get();
            if (bytes == null) {
                bytes = decoder.decode();
                piece = new SoftReference<>(bytes);
            }
            return bytes;
        }
    }
}
