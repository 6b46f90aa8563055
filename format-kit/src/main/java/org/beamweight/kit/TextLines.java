package org.beamweight.kit;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;
import org.beamweight.api.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file as people save them: UTF-8, UTF-16 or UTF-32, with or without a mark, and any line end. Read
 * a header with {@link #next}, and the particles with {@link #rows}.
 */
public final class TextLines implements Closeable {
    /** The most bytes in a line. */
    static final int MAX_LINE = 1 << 16;

    static final String TOO_LONG = "it is longer than the limit of " + MAX_LINE + " characters";

    /** Large enough to make a thread's task worth starting, and small enough to stay in its cache. */
    private static final int BUFFER_BYTES = 1 << 18;

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** A spreadsheet's error in any language, such as #DIV/0! or #N/A. Bytes of an old code page decode to U+FFFD. */
    private static final String ERROR_CELL =
            "#(?:[\\u00A1\\u00BF]?[\\p{Lu}\\p{Lo}\\uFFFD][\\p{Lu}\\p{Lo}\\uFFFD0/_.' ]{0,30}[!?]"
                    + "|[\\p{Lu}\\uFFFD]/[\\p{Lu}\\uFFFD]|N[VB]|YOK|BRAK|HI.NYZIK|NEN._K_DISPOZICI|\\?{1,30}/?[?0!]{0,3}|#{1,255})";

    /** As a row's first cell, an error looks like a comment, and its particle would vanish. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile(ERROR_CELL + "(?:[,;\\t].*+|[ |]++(?:" + ERROR_CELL
            + "[ |]++){0,8}[-+.\\d][-+.,\\deE]*+[ |]++[-+.\\d#][^a-cf-z]*+)");

    private final InputStream in;
    private final long size;
    private final Work work;
    private final Consumer<String> notes;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int lineStart;
    private int position;
    private int limit;
    private boolean ended;
    private long bytesRead;
    private long number;

    /** Text of unknown length, whose rows are parsed on the calling thread. */
    public TextLines(InputStream bytes) throws IOException {
        this(bytes, Long.MAX_VALUE, new Work(new Execution(1, Progress.NONE)), note -> {});
    }

    private TextLines(InputStream bytes, long size, Work work, Consumer<String> notes) throws IOException {
        try {
            in = Utf8Input.of(bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
        this.size = size;
        this.work = work;
        this.notes = notes;
    }

    /** A file whose rows are parsed on the options' threads, and report to their progress. */
    public static TextLines open(Path file, ReadOptions options) throws IOException {
        long size = Files.size(file);
        return new TextLines(Files.newInputStream(file), size, new Work(options.execution()), options.notes());
    }

    /** The first lines of the first bytes of a file, for recognising it. */
    public static List<String> peek(byte[] head, int most) {
        return new String(head, Utf8Input.charset(head))
                .lines()
                .limit(most)
                .map(TextLines::clean)
                .toList();
    }

    /** Whether a line is blank or a comment. */
    public static boolean isEmpty(String line) {
        String text = line.strip();
        return text.isEmpty() || "#%!".indexOf(text.charAt(0)) >= 0 && !startsWithError(text) || text.startsWith("//");
    }

    static boolean startsWithError(String line) {
        return SPREADSHEET_ERROR.matcher(line.strip()).matches();
    }

    /** The cells of one line, without their blanks and quotes. */
    public static List<String> cells(String line, Separator separator) {
        Cells cells = Cells.of((line + "\n").getBytes(StandardCharsets.UTF_8), separator);
        return IntStream.range(0, cells.firstCell[1])
                .mapToObj(c -> cells.text(cells.start[c], cells.end[c]))
                .toList();
    }

    public static String[] words(String line) {
        return BLANKS.split(line.strip());
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        number++;
        if (limit - position <= MAX_LINE + 1) {
            fill();
        }
        lineStart = position;
        int end = position;
        while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
            end++;
        }
        if (end - lineStart > MAX_LINE) {
            throw error(TOO_LONG);
        }
        boolean twoBytes = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n';
        position = Math.min(limit, end + (twoBytes ? 2 : 1));
        return lineStart == limit
                ? null
                : clean(new String(buffer, lineStart, end - lineStart, StandardCharsets.UTF_8));
    }

    /** Takes back the line that {@link #next} has just returned, so that it is read again. */
    public void unread() {
        position = lineStart;
        number--;
    }

    /** The rest of the file as rows of cells. From here on, read only through the result. */
    public TextRows rows(Separator separator) {
        return new TextRows(this, separator, work, notes);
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
        work.close();
        in.close();
    }

    /** A buffer's worth of whole lines, or null at the end. A line that fills the buffer is cut, and is too long. */
    byte @Nullable [] nextLines() throws IOException {
        fill();
        work.report("reading", (double) bytesRead / size);
        int end = limit;
        if (!ended) {
            // A return in the last byte may be half of a line end.
            end -= buffer[end - 1] == '\r' ? 1 : 0;
            while (end > 0 && buffer[end - 1] != '\n' && buffer[end - 1] != '\r') {
                end--;
            }
        }
        int start = position;
        position = end == 0 ? limit : end;
        return start == limit ? null : Arrays.copyOfRange(buffer, start, position);
    }

    /** Removes marks, and undoes what word processors do to spaces and minus signs. */
    static String clean(String line) {
        return line.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ')
                .replace('\u2212', '-');
    }

    private void fill() throws IOException {
        if (!ended) {
            limit -= position;
            System.arraycopy(buffer, position, buffer, 0, limit);
            position = 0;
            int count = in.readNBytes(buffer, limit, buffer.length - limit);
            bytesRead += count;
            limit += count;
            ended = limit < buffer.length;
        }
    }
}
