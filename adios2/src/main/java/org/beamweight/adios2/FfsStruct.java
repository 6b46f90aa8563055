package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.adios2.FfsFormats.Format;
import org.beamweight.adios2.FfsFormats.Layout;

/** A view of one struct in a metadata record. Pointers count from the start of the record's outermost struct. */
final class FfsStruct {
    final Layout layout;

    private final Body body;
    private final long start;

    /** What the structs of one record share. */
    private static final class Body {
        final Format format;
        final ByteBuffer bytes;
        long unclaimedBytes;

        Body(Format format, ByteBuffer bytes) {
            this.format = format;
            this.bytes = bytes;
            unclaimedBytes = bytes.limit();
        }

        /** No two pointers share their target. If they could, a small record could stand for any amount of data. */
        ByteBuffer claim(ByteBuffer target) {
            unclaimedBytes -= target.limit();
            Metadata.require(unclaimedBytes >= 0, "a record claims more than it holds");
            return target;
        }
    }

    private FfsStruct(Body body, Layout layout, long start) {
        this.body = body;
        this.layout = layout;
        this.start = start;
    }

    static FfsStruct of(Format format, ByteBuffer bytes) {
        return new FfsStruct(new Body(format, bytes), format.top(), 0);
    }

    boolean has(String name) {
        return layout.find(name) >= 0;
    }

    /** The struct that a field holds. */
    FfsStruct struct(int field) {
        return new FfsStruct(body, layoutOf(field), start + layout.offset(field));
    }

    /** The structs that a field points to. */
    List<FfsStruct> structs(String name) {
        int field = field(name);
        Layout element = layoutOf(field);
        int length = bytes(name).limit();
        List<FfsStruct> structs = new ArrayList<>();
        for (long at = 0; at < length; at += layout.elementBytes(field)) {
            structs.add(new FfsStruct(body, element, word(field) + at));
        }
        return structs;
    }

    /** The bytes of the elements that a field points to. Another field holds their number. */
    ByteBuffer bytes(String name) {
        int field = field(name);
        String type = layout.type(field);
        long pointer = word(field);
        long count = pointer == 0 ? 0 : word(field(type.substring(type.indexOf('[') + 1, type.length() - 1)));
        Metadata.require(layout.elementBytes(field) >= Byte.BYTES, "a field has no size");
        return body.claim(Metadata.slice(body.bytes, pointer, Math.multiplyExact(count, layout.elementBytes(field))));
    }

    long[] longs(String name) {
        return Metadata.longs(bytes(name));
    }

    String text(String name) {
        return Metadata.text(textAt(word(field(name))));
    }

    List<byte[]> texts(String name) {
        List<byte[]> texts = new ArrayList<>();
        for (long pointer : longs(name)) {
            texts.add(Metadata.bytes(textAt(pointer)));
        }
        return texts;
    }

    private ByteBuffer textAt(long pointer) {
        return pointer == 0 ? ByteBuffer.allocate(0) : body.claim(Metadata.untilZero(body.bytes, pointer));
    }

    /** Every count and pointer has 64 bits. */
    private long word(int field) {
        return Metadata.slice(body.bytes, start + layout.offset(field), Long.BYTES)
                .getLong();
    }

    private int field(String name) {
        int field = layout.find(name);
        Metadata.require(field >= 0, "a record lacks a field");
        return field;
    }

    private Layout layoutOf(int field) {
        String type = layout.type(field);
        int bracket = type.indexOf('[');
        Layout found = body.format.layouts().get(bracket < 0 ? type : type.substring(0, bracket));
        if (found == null) {
            throw Metadata.damaged("a field has an unknown type");
        }
        return found;
    }
}
