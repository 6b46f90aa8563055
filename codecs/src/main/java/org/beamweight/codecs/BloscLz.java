package org.beamweight.codecs;

import java.nio.ByteBuffer;
import java.util.Objects;

/** Blosc's own codec. A token below 32 announces literal bytes, and any other a copy of earlier output. */
final class BloscLz {
    private static final int LONG_MATCH = 9;
    private static final int FAR_MATCH = 8192;

    private BloscLz() {}

    /** Returns the number of bytes decoded. Damage ends in an index out of bounds. */
    static int decode(ByteBuffer in, byte[] plain, int offset, int length) {
        int done = 0;
        for (int token = in.get() & 31; ; token = next(in)) {
            if (token < 32) {
                Objects.checkFromIndexSize(done, token + 1, length);
                in.get(plain, offset + done, token + 1);
                done += token + 1;
            } else {
                long count = (token >> 5) + 2;
                for (int more = count == LONG_MATCH ? 255 : 0; more == 255; count += more) {
                    more = next(in);
                }
                int distance = ((token & 31) << 8) + next(in) + 1;
                if (distance == FAR_MATCH) {
                    distance += next(in) << 8 | next(in);
                }
                Objects.checkFromIndexSize(done - distance, distance + count, length);
                repeat(plain, offset + done, distance, (int) count);
                done += (int) count;
            }
            if (!in.hasRemaining()) {
                return done;
            }
        }
    }

    /** A copy that overlaps its source repeats it, so each round may take twice as much. */
    private static void repeat(byte[] bytes, int to, int distance, int count) {
        for (int done = 0; done < count; ) {
            int step = Math.min(distance + done, count - done);
            System.arraycopy(bytes, to - distance, bytes, to + done, step);
            done += step;
        }
    }

    private static int next(ByteBuffer in) {
        return in.get() & 0xFF;
    }
}
