package org.beamweight.hdf5.h5;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beamweight.api.BeamweightException;

/** A member of a group: an address in this file, a path in this file, or a path in another {@code file}. */
record Link(long address, String target, String file) {
    /** The flags of a link message. */
    private static final int LENGTH_SIZE = 3;

    private static final int HAS_ORDER = 4;
    private static final int HAS_TYPE = 8;
    private static final int HAS_CHARSET = 16;

    /** The types of a link. */
    private static final int HARD = 0;

    private static final int SOFT = 1;
    private static final int EXTERNAL = 64;

    boolean isHard() {
        return target.isEmpty();
    }

    boolean isExternal() {
        return !file.isEmpty();
    }

    /** The members of a group, by name. */
    static SortedMap<String, Link> readAll(Storage storage, Header header) {
        SortedMap<String, Link> links = new TreeMap<>();
        header.all(Header.SYMBOL_TABLE).forEach(table -> readSymbolTable(storage, table, links));
        header.all(Header.LINK).forEach(message -> readMessage(storage, message, links));
        for (ByteBuffer info : header.all(Header.LINK_INFO)) {
            long heapAddress = storage.readAddress(info.position((info.get(1) & 1) != 0 ? 10 : 2));
            if (heapAddress != -1) {
                DenseHeap heap = new DenseHeap(storage, heapAddress);
                new BTreeV2<LinkNameForIndexedGroupRecord>(storage, storage.readAddress(info))
                        .getRecords()
                        .forEach(entry -> readMessage(storage, heap.get(entry.getId()), links));
            }
        }
        return links;
    }

    /** Names are UTF-8 whatever the message claims: the HDF5 library marks a moved or copied link as ASCII. */
    private static void readMessage(Storage storage, ByteBuffer message, Map<String, Link> links) {
        ByteBuffer bytes = message.slice().order(ByteOrder.LITTLE_ENDIAN);
        int flags = bytes.get(1);
        bytes.position(2);
        int type = (flags & HAS_TYPE) != 0 ? bytes.get() : HARD;
        bytes.position(
                bytes.position() + ((flags & HAS_ORDER) != 0 ? Long.BYTES : 0) + ((flags & HAS_CHARSET) != 0 ? 1 : 0));
        String name = take(bytes, 1 << (flags & LENGTH_SIZE));
        if (type == HARD) {
            links.put(name, new Link(storage.readAddress(bytes), "", ""));
        } else if (type == SOFT) {
            links.put(name, new Link(-1, take(bytes, Short.BYTES), ""));
        } else if (type == EXTERNAL) {
            // A length and a byte of flags come before the file and the path, which each end in a zero.
            int file = bytes.position() + Short.BYTES + 1;
            links.put(name, new Link(-1, text(bytes, end(bytes, file) + 1), text(bytes, file)));
        } else {
            throw new BeamweightException("it has a link of the unknown type " + type);
        }
    }

    /** Reads a length of {@code lengthBytes}, and then a text of that length. */
    private static String take(ByteBuffer bytes, int lengthBytes) {
        long length = 0;
        for (int b = 0; b < lengthBytes; b++) {
            length |= (bytes.get() & 0xFFL) << Byte.SIZE * b;
        }
        ByteBuffer text = bytes.slice(bytes.position(), Math.toIntExact(length));
        bytes.position(bytes.position() + text.remaining());
        return StandardCharsets.UTF_8.decode(text).toString();
    }

    private static void readSymbolTable(Storage storage, ByteBuffer table, Map<String, Link> links) {
        List<Long> nodes =
                BTreeV1.createGroupBTree(storage, storage.readAddress(table)).getChildAddresses();
        ByteBuffer names = new LocalHeap(storage, storage.readAddress(table)).getDataBuffer();
        for (long node : nodes) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                links.put(
                        text(names, entry.getLinkNameOffset()),
                        entry.getCacheType() == 2
                                ? new Link(-1, text(names, entry.getLinkValueOffset()), "")
                                : new Link(entry.getObjectHeaderAddress(), "", ""));
            }
        }
    }

    private static String text(ByteBuffer heap, int start) {
        return StandardCharsets.UTF_8
                .decode(heap.slice(start, end(heap, start) - start))
                .toString();
    }

    private static int end(ByteBuffer heap, int start) {
        int end = start;
        while (heap.get(end) != 0) {
            end++;
        }
        return end;
    }
}
