package org.beamweight.codecs;

import io.airlift.compress.bzip2.BZip2HadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import org.beamweight.api.BeamweightException;

/**
 * Decodes bzip2 as a stream. It packs constant data a million to one, so its stored size bounds nothing, and memory is
 * only taken for bytes that have really been decoded.
 */
public final class Bzip2 {
    private static final int PIECE_BYTES = 1 << 16;

    private Bzip2() {}

    public static byte[] decode(StoredBytes stream, long storedBytes, int plainBytes) throws DataFormatException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        decode(stream, storedBytes, plainBytes, piece -> plain.write(piece.array(), 0, piece.limit()));
        return plain.toByteArray();
    }

    /** Lends the plain bytes to {@code use}, piece by piece. Only a normal return vouches for their checksums. */
    public static void decode(StoredBytes stream, long storedBytes, long plainBytes, Consumer<ByteBuffer> use)
            throws DataFormatException {
        byte[] piece = new byte[PIECE_BYTES];
        try (InputStream in = new BZip2HadoopStreams().createInputStream(new Input(stream, storedBytes))) {
            for (long left = plainBytes; left > 0; left -= PIECE_BYTES) {
                int length = (int) Math.min(left, PIECE_BYTES);
                Codec.require(in.readNBytes(piece, 0, length) == length, "it decompresses to too few bytes");
                use.accept(ByteBuffer.wrap(piece, 0, length));
            }
            Codec.require(in.read(piece, 0, 1) < 0, "it decompresses to too many bytes");
        } catch (BeamweightException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw Codec.damaged("it is not a valid bzip2 stream", e);
        }
    }

    private static final class Input extends InputStream {
        private final StoredBytes stream;
        private final long end;
        private long position;

        Input(StoredBytes stream, long end) {
            this.stream = stream;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int wanted) throws IOException {
            if (position == end) {
                return -1;
            }
            int length = (int) Math.min(wanted, end - position);
            try {
                stream.read(position, length).get(into, offset, length);
            } catch (DataFormatException e) {
                throw new IOException(e);
            }
            position += length;
            return length;
        }
    }
}
