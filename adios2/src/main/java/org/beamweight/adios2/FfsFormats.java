package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * The layouts of BP5's metadata records, from {@code mmd.0}. The records are C structs in the encoding of the FFS
 * library. A group-based series has a longer layout for every step, so each is read only when it is needed.
 */
final class FfsFormats {
    private static final String FILE = "mmd.0";
    private static final int ID_BYTES = 12;
    private static final int RECORD_HEADER_BYTES = 24;

    /** The writers of one step share a few layouts. */
    private static final int MAX_CACHED = 16;

    private final Folder folder;
    private final Map<ByteBuffer, Place> places = new HashMap<>();
    private final Map<ByteBuffer, Format> cached = new HashMap<>();

    private record Place(long position, long length) {}

    /** A record's outermost struct, and all of its structs by name. */
    record Format(Layout top, Map<String, Layout> layouts) {}

    /** One struct's fields, each of which is four numbers in a table. */
    static final class Layout {
        private static final int VERSION = 2;
        private static final int FIELD_BYTES = 16;

        final String name;
        final int fieldCount;

        private final ByteBuffer bytes;
        private final ByteBuffer fields;
        private final Map<String, Integer> numbers = new HashMap<>();

        private Layout(ByteBuffer bytes) {
            if (bytes.get(2) != VERSION) {
                throw BpStore.unsupported(
                        "it is BP5 from ADIOS2 2.8, or from a version that is newer than this reader");
            }
            if (bytes.get(3) != 0 || bytes.get(16) != Long.BYTES) {
                throw BpStore.unsupported("it was written on a big-endian or 32-bit machine");
            }
            this.bytes = bytes;
            name = textAt(bytes.getInt(4));
            fieldCount = bytes.getInt(8);
            fields = Metadata.slice(bytes, bytes.get(17), (long) FIELD_BYTES * fieldCount);
        }

        String name(int field) {
            return textAt(fields.getInt(FIELD_BYTES * field));
        }

        /** Such as {@code integer}, a struct's name, or {@code integer[Dims]} for a pointer to an array. */
        String type(int field) {
            return textAt(fields.getInt(FIELD_BYTES * field + 4));
        }

        /** The size of the field, or of one element of what it points to. */
        int elementBytes(int field) {
            return fields.getInt(FIELD_BYTES * field + 8);
        }

        int offset(int field) {
            return fields.getInt(FIELD_BYTES * field + 12);
        }

        /** The number of a field, or -1. */
        int find(String wanted) {
            return numbers.computeIfAbsent(wanted, absent -> {
                for (int field = 0; field < fieldCount; field++) {
                    if (name(field).equals(wanted)) {
                        return field;
                    }
                }
                return -1;
            });
        }

        private String textAt(int position) {
            return Metadata.text(Metadata.untilZero(bytes, position));
        }
    }

    /** Lists the layouts. An incomplete last one is an error only if a record needs it. */
    FfsFormats(Folder folder) {
        this.folder = folder;
        int headBytes = 2 * Long.BYTES + ID_BYTES;
        for (long at = 0; folder.holds(FILE, at, headBytes); ) {
            ByteBuffer head = folder.read(FILE, at, headBytes);
            long length = head.getLong(Long.BYTES);
            Metadata.require(head.getLong(0) == ID_BYTES && length >= 0, FILE + " is not a list of layouts");
            places.put(head.slice(2 * Long.BYTES, ID_BYTES), new Place(at + headBytes, length));
            at += headBytes + length;
        }
    }

    /** Opens a record, which begins with the id of its format. */
    FfsStruct open(ByteBuffer record) {
        ByteBuffer id = ByteBuffer.wrap(Metadata.bytes(Metadata.slice(record, 0, ID_BYTES)));
        if (cached.size() > MAX_CACHED) {
            cached.clear();
        }
        return FfsStruct.of(
                cached.computeIfAbsent(id, this::read),
                Metadata.slice(record, RECORD_HEADER_BYTES, record.limit() - RECORD_HEADER_BYTES));
    }

    private Format read(ByteBuffer id) {
        Place place = places.get(id);
        if (place == null) {
            throw Metadata.damaged(FILE + " lacks the layout of a record, and may be truncated");
        }
        ByteBuffer body = folder.metadata(FILE, place.position, place.length);
        int others = body.get(4) & 0xFF;
        Layout top = nextLayout(body.position(8));
        Map<String, Layout> layouts = new HashMap<>();
        for (int i = 0; i < others; i++) {
            Layout layout = nextLayout(body);
            layouts.put(layout.name, layout);
        }
        return new Format(top, layouts);
    }

    /** A layout's length is stored in two big-endian halves. */
    private static Layout nextLayout(ByteBuffer body) {
        int at = body.position();
        Layout layout = new Layout(Metadata.slice(body, at, body.remaining()));
        Metadata.take(
                body,
                (long) Character.reverseBytes(body.getChar(at + 24)) << 16 | Character.reverseBytes(body.getChar(at)));
        return layout;
    }
}
