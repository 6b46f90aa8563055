package org.beamweight.hdf5.h5;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A member of a group: an address in this file, a path in this file, or a path in another {@code file}. */
record Link(long address, String target, String file) {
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

    private static void readMessage(Storage storage, ByteBuffer bytes, Map<String, Link> links) {
        LinkMessage message = LinkMessage.fromBuffer(bytes, storage.getSuperblock());
        links.put(
                message.getLinkName(),
                switch (message.getLinkType()) {
                    case HARD -> new Link(message.getHardLinkAddress(), "", "");
                    case SOFT -> new Link(-1, message.getSoftLink(), "");
                    case EXTERNAL -> new Link(-1, message.getExternalPath(), message.getExternalFile());
                });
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
        int end = start;
        while (heap.get(end) != 0) {
            end++;
        }
        return StandardCharsets.UTF_8.decode(heap.slice(start, end - start)).toString();
    }
}
