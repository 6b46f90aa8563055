package org.beamweight.handoff;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.beamweight.api.BeamweightException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file as people save them: UTF-8, UTF-16 or UTF-32, with or without a mark, and any line end. */
public final class TextLines implements Closeable {
    private static final int MAX_LINE = 1 << 16;
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** A first cell such as #DIV/0! looks like a comment, and its particle would vanish. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|NV|[A-Z/0]+[!?]|#+)[,;\\t]");

    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;

    public TextLines(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(4);
        Charset charset = charset(Arrays.copyOf(in.readNBytes(4), 4));
        in.reset();
        reader = new InputStreamReader(in, charset);
    }

    /** The first lines of the first bytes of a file, for recognising it. */
    public static List<String> peek(byte[] head, int most) {
        return new String(head, charset(Arrays.copyOf(head, 4)))
                .lines()
                .limit(most)
                .map(TextLines::clean)
                .toList();
    }

    /** Whether a line is blank or a comment. */
    public static boolean isEmpty(String line) {
        String text = line.strip();
        return text.isEmpty()
                || "#%!".indexOf(text.charAt(0)) >= 0
                        && !SPREADSHEET_ERROR.matcher(text).lookingAt()
                || text.startsWith("//");
    }

    public static String[] words(String line) {
        return BLANKS.split(line.strip());
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        StringBuilder line = new StringBuilder();
        number++;
        while (position < limit || fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int end = lineEnd();
            line.append(buffer, position, end - position);
            if (line.length() > MAX_LINE) {
                throw error("it is longer than the limit of " + MAX_LINE + " characters");
            }
            position = end + 1;
            if (end < limit) {
                afterReturn = buffer[end] == '\r';
                return clean(line.toString());
            }
        }
        return line.isEmpty() ? null : clean(line.toString());
    }

    /** The number of the line that was read last, from 1. */
    public long number() {
        return number;
    }

    /** An error that names the current line. */
    public BeamweightException error(String problem) {
        return new BeamweightException("line " + number + ": " + problem);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** Where in the buffer the line ends, or the buffer's limit if the line goes on. */
    private int lineEnd() {
        int end = position;
        while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
            end++;
        }
        return end;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
        return limit > 0;
    }

    /** Removes marks, and undoes what word processors do to spaces and minus signs. */
    private static String clean(String line) {
        return line.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ')
                .replace('\u2212', '-');
    }

    private static Charset charset(byte[] start) {
        int word = ByteBuffer.wrap(start).getInt();
        if (word == 0xFFFE0000 || word == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (word >>> 16 == 0xFFFE || start[0] != 0 && start[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return word >>> 16 == 0xFEFF || start[0] == 0 && start[1] != 0
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }
}
