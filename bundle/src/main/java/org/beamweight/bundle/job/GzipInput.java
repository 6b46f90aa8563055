package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Reads a gzip file to its very end. Such a file may be several members in a row, and Java's stream ends without a word
 * at one whose header is damaged, which would lose the rest of the beam.
 */
final class GzipInput extends GZIPInputStream {
    private static final int TRAILER_BYTES = 8;

    private final FileChannel file;
    private long filledTo;

    GzipInput(FileChannel file, int bufferBytes) throws IOException {
        super(Channels.newInputStream(file), bufferBytes);
        this.file = file;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        if (read < 0) {
            requireOnlyPadding(filledTo - inf.getRemaining() + TRAILER_BYTES);
        }
        return read;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        filledTo = file.position();
    }

    /** Some writers fill their last block with zeros. */
    private void requireOnlyPadding(long from) throws IOException {
        ByteBuffer rest = ByteBuffer.allocate(buf.length);
        for (long at = from; file.read(rest.clear(), at) > 0; at += rest.limit()) {
            for (rest.flip(); rest.hasRemaining(); ) {
                if (rest.get() != 0) {
                    throw new ZipException("what follows byte " + from + " is cut short or is no gzip");
                }
            }
        }
    }
}
