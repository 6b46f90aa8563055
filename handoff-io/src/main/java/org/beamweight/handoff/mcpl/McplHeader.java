package org.beamweight.handoff.mcpl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.kit.BinaryFile;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Output;

/**
 * The header of MCPL version 3, and where it puts the fields of a row. A row holds, as floats or doubles: the
 * polarisation, x, y, z, the {@link PackedMomentum}, the time and the weight. The PDG code and the user flags follow as
 * integers of 32 bits. All but the position, the momentum and the time may be left out.
 *
 * @param code the PDG code of all rows, or 0
 * @param weight the weight of all rows, or 0
 * @param blobs named bytes that belong to the program that wrote the file
 */
record McplHeader(
        ByteOrder order,
        long count,
        boolean hasFlags,
        boolean hasPolarisation,
        boolean single,
        int code,
        double weight,
        List<String> comments,
        Map<String, ByteBuffer> blobs) {
    static final String MAGIC = "MCPL";

    /** Places among a row's real numbers, counted from x. */
    static final int MOMENTUM = 3;

    static final int TIME = 6;
    static final int WEIGHT = 7;

    private static final String VERSION = "003";
    private static final int FIXED_BYTES = 48;

    /** Limits on the comments and blobs, which are held in memory. Real ones are decks and geometries. */
    private static final int MAX_TEXTS = 100_000;

    private static final int MAX_BYTES = 64 << 20;

    /** A header, and the place of the first row behind it. */
    record Found(McplHeader header, long firstRow) {}

    static Found read(BinaryFile file, Consumer<String> notes) {
        ByteBuffer fixed = file.read(0, FIXED_BYTES, ByteOrder.LITTLE_ENDIAN, "the header");
        String start = new String(fixed.array(), 0, 8, StandardCharsets.ISO_8859_1);
        if (!start.matches(MAGIC + VERSION + "[LB]")) {
            throw new BeamweightException("it starts with " + Numbers.quoted(start) + ", and only version 3 of MCPL is"
                    + " read; mcpltool --extract rewrites an older file");
        }
        ByteOrder order = start.endsWith("L") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        fixed.order(order).position(8);
        long count = fixed.getLong();
        int commentCount = fixed.getInt();
        int blobCount = fixed.getInt();
        boolean hasFlags = fixed.getInt() != 0;
        boolean hasPolarisation = fixed.getInt() != 0;
        boolean single = fixed.getInt() != 0;
        int code = fixed.getInt();
        int rowBytes = fixed.getInt();
        boolean oneWeight = fixed.getInt() != 0;
        double weight =
                oneWeight ? file.read(FIXED_BYTES, 8, order, "the header").getDouble() : 0;
        if (Math.min(commentCount, blobCount) < 0 || Math.max(commentCount, blobCount) > MAX_TEXTS) {
            throw new BeamweightException(
                    "its header is damaged, or has more than " + MAX_TEXTS + " comments or blobs");
        }

        // The program's name, the comments, the blobs' keys, and the blobs.
        List<ByteBuffer> texts = new ArrayList<>();
        long at = FIXED_BYTES + (oneWeight ? Double.BYTES : 0);
        while (texts.size() < 1 + commentCount + 2 * blobCount) {
            long length = Integer.toUnsignedLong(
                    file.read(at, Integer.BYTES, order, "the header").getInt());
            at += Integer.BYTES;
            file.requireInside(at, length, 1, "a comment or a blob");
            if (at + length > MAX_BYTES) {
                throw new BeamweightException("its comments and blobs pass the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            texts.add(file.read(at, (int) length, order));
            at += length;
        }
        List<String> comments = texts.subList(1, 1 + commentCount).stream()
                .map(McplHeader::text)
                .toList();
        Map<String, ByteBuffer> blobs = new LinkedHashMap<>();
        for (int key = 1 + commentCount; key <= commentCount + blobCount; key++) {
            blobs.put(text(texts.get(key)), texts.get(key + blobCount));
        }

        long held = (file.size() - at) / Math.max(1, rowBytes);
        McplHeader header = new McplHeader(
                order, count == 0 ? held : count, hasFlags, hasPolarisation, single, code, weight, comments, blobs);
        if (rowBytes != header.rowBytes() || oneWeight && !(weight > 0 && Double.isFinite(weight))) {
            throw new BeamweightException("its header is damaged: the length of a row or the common weight is wrong");
        }
        file.requireInside(at, count, rowBytes, "its " + Long.toUnsignedString(count) + " particles");
        if (count == 0 && held > 0) {
            notes.accept("the MCPL file was not closed, so its run may be unfinished; its " + held + " rows are read");
        } else if (count < held) {
            notes.accept(
                    "the MCPL header counts " + count + " particles; " + (held - count) + " further rows are ignored");
        }
        return new Found(header, at);
    }

    /** Writes a header that is little-endian, and leaves the weights to the rows. */
    void write(Output out) {
        out.room(FIXED_BYTES)
                .put((MAGIC + VERSION + "L").getBytes(StandardCharsets.ISO_8859_1))
                .putLong(count)
                .putInt(comments.size())
                .putInt(blobs.size())
                .putInt(hasFlags ? 1 : 0)
                .putInt(hasPolarisation ? 1 : 0)
                .putInt(single ? 1 : 0)
                .putInt(code)
                .putInt(rowBytes())
                .putInt(0);
        Stream.concat(
                        Stream.of(List.of("Beamweight"), comments, blobs.keySet())
                                .flatMap(Collection::stream)
                                .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                        blobs.values().stream().map(ByteBuffer::array))
                .forEach(bytes -> {
                    out.room(Integer.BYTES).putInt(bytes.length);
                    out.bytes(bytes);
                });
    }

    int rowBytes() {
        return flagsAt() + (hasFlags ? Integer.BYTES : 0);
    }

    /** A real number of the row that starts at this byte. The polarisation has the places -3 to -1. */
    double real(ByteBuffer rows, int row, int place) {
        int at = row + byteOf(place);
        return single ? rows.getFloat(at) : rows.getDouble(at);
    }

    int codeAt() {
        return byteOf(weight == 0 ? WEIGHT + 1 : WEIGHT);
    }

    int flagsAt() {
        return codeAt() + (code == 0 ? Integer.BYTES : 0);
    }

    private int byteOf(int place) {
        return (place + (hasPolarisation ? 3 : 0)) * (single ? Float.BYTES : Double.BYTES);
    }

    private static String text(ByteBuffer bytes) {
        return new String(bytes.array(), StandardCharsets.UTF_8);
    }
}
