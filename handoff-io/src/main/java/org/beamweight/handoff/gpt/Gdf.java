package org.beamweight.handoff.gpt;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.beamweight.kit.Output;

/**
 * The layout of GDF, which is little-endian and unpadded. After the header come blocks: a name, a type with flags, a
 * count of bytes, and the data.
 */
final class Gdf {
    static final int HEADER_BYTES = 48;
    static final int NAME_BYTES = 16;
    static final int BLOCK_BYTES = NAME_BYTES + 2 * Integer.BYTES;

    static final int TYPE_BITS = 0xFF;
    static final int TEXT = 0x01;
    static final int INT32 = 0x02;
    static final int DOUBLE = 0x03;
    static final int UINT32 = 0x60;
    static final int UINT64 = 0x70;
    static final int INT64 = 0x80;
    static final int FLOAT = 0x90;

    static final int OPENS_GROUP = 0x100;
    static final int CLOSES_GROUP = 0x200;
    static final int ONE_VALUE = 0x400;
    static final int ARRAY = 0x800;

    /** An array counts its bytes in a signed integer of 32 bits. */
    static final int MAX_PARTICLES = Integer.MAX_VALUE / Double.BYTES;

    /** The name of the text that says how the beam was made. */
    static final String PROVENANCE = "@beamweight";

    private static final int MAGIC = 94_325_877;

    /** Version 1.1 of the format, and then those of the creator and the destination. */
    private static final byte[] VERSIONS = {1, 1, 1, 0, 0, 0, 0, 0};

    private Gdf() {}

    static boolean starts(byte[] head) {
        return head.length >= Integer.BYTES
                && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt() == MAGIC;
    }

    /** The time of creation is 0, so that one seed gives one file. */
    static void writeHeader(Output out) {
        out.room(HEADER_BYTES)
                .putInt(MAGIC)
                .putInt(0)
                .put(name("Beamweight"))
                .put(name(""))
                .put(VERSIONS);
    }

    /** Writes a text as GPT writes its {@code @logo}. */
    static void writeText(Output out, String name, String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.US_ASCII);
        out.room(BLOCK_BYTES).put(name(name)).putInt(ONE_VALUE | TEXT).putInt(bytes.length);
        out.bytes(bytes);
    }

    /** Starts an array, whose doubles have to follow. */
    static void beginArray(Output out, String name, long count) {
        out.room(BLOCK_BYTES).put(name(name)).putInt(ARRAY | DOUBLE).putInt(Math.toIntExact(count * Double.BYTES));
    }

    private static byte[] name(String text) {
        return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), NAME_BYTES);
    }
}
