package org.beamweight.kit;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns text in UTF-16 or UTF-32 into UTF-8, so that all parsing can work on bytes. */
final class Utf8Input extends InputStream {
    private static final int MARK_BYTES = 4;

    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    private Utf8Input(Reader reader) {
        this.reader = reader;
    }

    /** The text in UTF-8. Text that is in UTF-8 already passes through. */
    static InputStream of(InputStream text) throws IOException {
        PushbackInputStream in = new PushbackInputStream(text, MARK_BYTES);
        byte[] start = in.readNBytes(MARK_BYTES);
        in.unread(start);
        Charset charset = charset(start);
        return charset.equals(StandardCharsets.UTF_8) ? in : new Utf8Input(new InputStreamReader(in, charset));
    }

    /** The encoding, from its mark or from where the zero bytes of the first character are. */
    static Charset charset(byte[] head) {
        byte[] start = Arrays.copyOf(head, MARK_BYTES);
        int word = ByteBuffer.wrap(start).getInt();
        if (word == 0xFFFE0000 || word == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (word >>> 16 == 0xFFFE || head.length > 1 && start[0] != 0 && start[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return word >>> 16 == 0xFEFF || start[0] == 0 && start[1] != 0
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    @Override
    public int read() throws IOException {
        return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        if (!bytes.hasRemaining()) {
            int count = reader.read(chars, 0, chars.length - 1);
            // The two halves of a surrogate pair have to be encoded together.
            if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, reader.read(chars, count, 1));
            }
            bytes = ByteBuffer.wrap(new String(chars, 0, Math.max(0, count)).getBytes(StandardCharsets.UTF_8));
        }
        return bytes.hasRemaining();
    }
}
