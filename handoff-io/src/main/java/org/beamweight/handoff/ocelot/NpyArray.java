package org.beamweight.handoff.ocelot;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.beamweight.api.BeamweightException;

/** One member of a NumPy archive, as a stream of numbers in the order in which they are stored. */
final class NpyArray {
    static final String SUFFIX = ".npy";

    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER_BYTES = 1 << 16;

    /** NumPy pads a header so that the data start at a multiple of this. */
    private static final int ALIGNMENT = 64;

    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>])([fi])([48])'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern DIMENSION = Pattern.compile("\\d{1,18}");
    private static final Pattern BY_COLUMN = Pattern.compile("'fortran_order':\\s*True");

    private final ZipEntry entry;
    private final CheckedInputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private final List<Long> shape;
    private final boolean byColumn;
    private final boolean real;
    private final int valueBytes;

    /** Opens a member, whose stream is closed with the archive. */
    NpyArray(ZipFile archive, String name) throws IOException {
        entry = archive.getEntry(name + SUFFIX);
        if (entry == null) {
            throw new BeamweightException("it lacks the array " + name + " of Ocelot's particle files");
        }
        in = new CheckedInputStream(new BufferedInputStream(archive.getInputStream(entry)), new CRC32());
        String header = header(in, name);
        Matcher type = TYPE.matcher(header);
        Matcher dimensions = SHAPE.matcher(header);
        if (!type.find() || !dimensions.find()) {
            throw new BeamweightException("its array " + name + " does not hold plain numbers of 4 or 8 bytes");
        }
        buffer.order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        real = type.group(2).equals("f");
        valueBytes = Integer.parseInt(type.group(3));
        byColumn = BY_COLUMN.matcher(header).find();
        shape = DIMENSION
                .matcher(dimensions.group(1))
                .results()
                .map(MatchResult::group)
                .map(Long::valueOf)
                .toList();
    }

    /** What precedes the little-endian doubles of an array of this shape, such as {@code (6, 100)}. */
    static byte[] preamble(String shape) {
        String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
        int fixed = MAGIC.length + 2 + Short.BYTES;
        String padded = text + " ".repeat(Math.floorMod(-(fixed + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(fixed + padded.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) padded.length())
                .put(padded.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    List<Long> shape() {
        return shape;
    }

    /** Whether the first index runs fastest, as it does in an array that was transposed. */
    boolean isByColumn() {
        return byColumn;
    }

    /** Skips values, before any has been read. */
    void skip(long values) throws IOException {
        in.skipNBytes(values * valueBytes);
    }

    double next() throws IOException {
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(in.readNBytes(buffer.array(), 0, buffer.capacity()));
        }
        if (buffer.remaining() < valueBytes) {
            throw new EOFException();
        }
        if (real) {
            return valueBytes == Double.BYTES ? buffer.getDouble() : buffer.getFloat();
        }
        return valueBytes == Long.BYTES ? (double) buffer.getLong() : buffer.getInt();
    }

    /** Checks a member whose last value has been read. {@link ZipFile} itself ignores checksums. */
    void verify() throws IOException {
        if (buffer.hasRemaining() || in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
            throw new BeamweightException("its member " + entry.getName() + " is damaged; copy or write it again");
        }
    }

    private static String header(InputStream in, String name) throws IOException {
        byte[] start = Arrays.copyOf(in.readNBytes(MAGIC.length + 2), MAGIC.length + 2);
        int lengthBytes = start[MAGIC.length] == 1 ? Short.BYTES : Integer.BYTES;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (!Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length) || length < 0 || length > MAX_HEADER_BYTES) {
            throw new BeamweightException("its member " + name + SUFFIX + " is not a NumPy array");
        }
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
}
