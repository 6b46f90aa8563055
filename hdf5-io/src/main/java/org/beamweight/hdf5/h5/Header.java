package org.beamweight.hdf5.h5;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamweightException;

/** The messages of an object header, unparsed, so that one that jhdf does not know costs no more than itself. */
final class Header {
    static final int DATASPACE = 1;
    static final int LINK_INFO = 2;
    static final int DATATYPE = 3;
    static final int OLD_FILL_VALUE = 4;
    static final int FILL_VALUE = 5;
    static final int LINK = 6;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    static final int ATTRIBUTE = 12;
    static final int SYMBOL_TABLE = 17;
    static final int ATTRIBUTE_INFO = 21;

    private static final int CONTINUATION = 16;
    private static final int SHARED_FLAG = 2;
    private static final int SIGNATURE = 0x5244484F; // "OHDR"

    private record Entry(int type, int flags, ByteBuffer body) {}

    private final Storage storage;
    private final List<Entry> entries = new ArrayList<>();

    Header(Storage storage, long address) {
        this.storage = storage;
        ByteBuffer prefix = storage.readBufferFromAddress(address, 40);
        boolean version2 = prefix.getInt(0) == SIGNATURE;
        int flags = prefix.get(5);
        if (version2) {
            prefix.position(6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0));
            long length = Storage.readWord(prefix, 1 << (flags & 3));
            readVersion2(storage.map(address, prefix.position() + length + 4), prefix.position(), flags);
        } else if (prefix.get(0) == 1) {
            readVersion1(storage.map(address + 16, prefix.getInt(8)));
        } else {
            throw new BeamweightException("its structure is damaged: there is no object at byte " + address);
        }
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).type == CONTINUATION) {
                ByteBuffer pointer = entries.get(i).body;
                long next = storage.readAddress(pointer);
                if (!seen.add(next)) {
                    throw new BeamweightException("its structure is damaged: a header continues in a cycle");
                }
                ByteBuffer block = storage.map(next, storage.readLength(pointer));
                if (version2) {
                    readVersion2(block, 4, flags);
                } else {
                    readVersion1(block);
                }
            }
        }
    }

    /** The body of the message that a reference to a committed object stands for. */
    static ByteBuffer shared(Storage storage, ByteBuffer reference, int type) {
        int version = reference.get();
        int location = reference.get();
        if (version == 3 && location != 2) {
            throw new BeamweightException("it uses shared header messages, which are not supported; " + H5File.REPACK);
        }
        reference.position(reference.position() + (version == 1 ? 6 : 0));
        return new Header(storage, storage.readAddress(reference))
                .entries.stream()
                        .filter(entry -> entry.type == type)
                        .findFirst()
                        .orElseThrow()
                        .body;
    }

    boolean has(int type) {
        return entries.stream().anyMatch(entry -> entry.type == type);
    }

    /** The bodies of the messages of a type, each at its start. */
    List<ByteBuffer> all(int type) {
        List<ByteBuffer> bodies = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.type == type) {
                ByteBuffer body = entry.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
                bodies.add((entry.flags & SHARED_FLAG) != 0 ? shared(storage, body, type) : body);
            }
        }
        return bodies;
    }

    ByteBuffer first(int type) {
        return all(type).get(0);
    }

    /** Takes the next bytes of a buffer as a buffer of their own. */
    static ByteBuffer take(ByteBuffer buffer, int length) {
        ByteBuffer part = buffer.slice(buffer.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + length);
        return part;
    }

    private void readVersion1(ByteBuffer block) {
        while (block.remaining() >= 8) {
            int type = block.getShort() & 0xFFFF;
            int length = block.getShort() & 0xFFFF;
            int flags = block.getInt() & 0xFF;
            entries.add(new Entry(type, flags, take(block, length)));
        }
    }

    private void readVersion2(ByteBuffer block, int start, int headerFlags) {
        ChecksumUtils.validateChecksum(block);
        block.limit(block.capacity() - 4).position(start);
        int creationOrderBytes = (headerFlags & 4) != 0 ? 2 : 0;
        while (block.remaining() >= 4 + creationOrderBytes) {
            int type = block.get() & 0xFF;
            int length = block.getShort() & 0xFFFF;
            int flags = block.get();
            block.position(block.position() + creationOrderBytes);
            entries.add(new Entry(type, flags, take(block, length)));
        }
    }
}
