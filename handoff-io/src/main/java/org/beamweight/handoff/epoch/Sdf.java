package org.beamweight.handoff.epoch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.kit.BinaryFile;
import org.beamweight.kit.Numbers;

/**
 * The table of contents of an SDF file. The file is a header and a chain of blocks, with no padding. Each block has a
 * header, then metadata that depend on its kind, and its data elsewhere.
 *
 * @param code the program that wrote it, such as Epoch3d
 * @param nameBytes the length at which names are cut off
 */
record Sdf(String code, int step, double seconds, int nameBytes, List<Sdf.Block> blocks, int otherBlocks) {
    static final String MAGIC = "SDF1";

    private static final int BYTE_ORDER_MARK = 16911887;
    private static final int HEADER_BYTES = 100;
    private static final int ID_BYTES = 32;
    private static final int MAX_NAME_BYTES = 4096;
    private static final int MAX_BLOCKS = 100_000;

    /** Where a block's name starts. Its header ends with the length of the metadata. */
    private static final int NAME_AT = 68;

    private static final int POINT_MESH = 2;
    private static final int POINT_VARIABLE = 4;
    private static final int CONSTANT = 5;

    /** A point mesh has a column for each axis, and a variable or a constant has one. */
    record Block(String name, boolean isMesh, List<SdfColumn> columns) {}

    static Sdf read(BinaryFile file) {
        ByteBuffer head = file.read(0, HEADER_BYTES, ByteOrder.LITTLE_ENDIAN, "the header");
        head.order(head.getInt(4) == BYTE_ORDER_MARK ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        require(text(head, 0, 4).equals(MAGIC) && head.getInt(4) == BYTE_ORDER_MARK, "it has no SDF header");
        require(head.getInt(8) == 1, "it claims SDF version " + head.getInt(8) + ", and only 1 exists");
        int count = head.getInt(68);
        int headerBytes = head.getInt(72);
        int nameBytes = head.getInt(96);
        require(count != 0, "it counts no blocks, as when EPOCH has not finished writing");
        require(count > 0 && count <= MAX_BLOCKS, "it counts " + count + " blocks, and the limit is " + MAX_BLOCKS);
        require(
                nameBytes >= ID_BYTES
                        && nameBytes <= MAX_NAME_BYTES
                        && headerBytes >= NAME_AT + nameBytes + Integer.BYTES
                        && headerBytes <= 2 * MAX_NAME_BYTES,
                "its names and block headers have impossible lengths");
        file.requireInside(head.getLong(56), head.getInt(64), 1, "the summary of its blocks");
        List<Block> blocks = new ArrayList<>();
        long at = head.getLong(48);
        for (int b = 1; b <= count; b++) {
            ByteBuffer header = file.read(at, headerBytes, head.order(), "block " + b);
            block(file, header, at + headerBytes, nameBytes).ifPresent(blocks::add);
            require(b == count || header.getLong(0) >= at + headerBytes, "block " + b + " leads backwards");
            at = header.getLong(0);
        }
        return new Sdf(
                text(head, 16, ID_BYTES),
                head.getInt(76),
                head.getDouble(80),
                nameBytes,
                blocks,
                count - blocks.size());
    }

    private static Optional<Block> block(BinaryFile file, ByteBuffer header, long metadataAt, int nameBytes) {
        int kind = header.getInt(56);
        Optional<SdfColumn.Type> numbers = SdfColumn.Type.of(header.getInt(60));
        String name = text(header, NAME_AT, nameBytes);
        String shown = Numbers.quoted(name);
        if (kind != POINT_MESH && kind != POINT_VARIABLE && (kind != CONSTANT || numbers.isEmpty())) {
            return Optional.empty();
        }
        require(numbers.isPresent(), shown + " holds neither integers nor reals of 4 or 8 bytes");
        SdfColumn.Type type = numbers.orElseThrow();
        if (kind == CONSTANT) {
            file.requireInside(metadataAt, 1, type.bytes, shown);
            return Optional.of(new Block(
                    name,
                    false,
                    List.of(new SdfColumn(file, header.order(), type, metadataAt, SdfColumn.CONSTANT, 1))));
        }
        int axes = kind == POINT_MESH ? header.getInt(64) : 1;
        require(axes >= 1 && axes <= 3, shown + " has " + axes + " dimensions");
        // Each axis has a scale and two ids. In a mesh, a geometry and each axis's extremes follow.
        int countAt = axes * (Double.BYTES + 2 * ID_BYTES)
                + (kind == POINT_MESH ? Integer.BYTES + axes * 2 * Double.BYTES : 0);
        ByteBuffer metadata = file.read(metadataAt, countAt + Long.BYTES, header.order(), shown);
        long rows = metadata.getLong(countAt);
        long dataAt = header.getLong(8);
        file.requireInside(dataAt, rows, axes * type.bytes, shown);
        require(rows * axes * type.bytes == header.getLong(48), "the count of " + shown + " does not fit its size");
        List<SdfColumn> columns = new ArrayList<>();
        for (int axis = 0; axis < axes; axis++) {
            double scale = metadata.getDouble(axis * Double.BYTES);
            require(scale > 0 && Double.isFinite(scale), shown + " has the scale " + scale);
            columns.add(new SdfColumn(file, header.order(), type, dataAt + axis * rows * type.bytes, rows, scale));
        }
        return Optional.of(new Block(name, kind == POINT_MESH, columns));
    }

    /** A text ends at a NUL, or in blanks. */
    private static String text(ByteBuffer bytes, int at, int length) {
        return new String(bytes.array(), at, length, StandardCharsets.UTF_8)
                .replaceFirst("(?s)\0.*", "")
                .strip()
                .replaceAll("\\p{Cc}", "?");
    }

    static void require(boolean condition, String fault) {
        if (!condition) {
            throw new BeamweightException("the SDF file is damaged: " + fault);
        }
    }
}
