package org.beamweight.hdf5.h5;

import io.jhdf.GlobalHeap;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/** Reads the attributes of one object, whether they are in its header or in a heap. */
final class AttributeReader {
    private final Storage storage;
    private final SortedMap<String, Attribute> values = new TreeMap<>();
    private final List<String> unreadable = new ArrayList<>();

    private AttributeReader(Storage storage) {
        this.storage = storage;
    }

    static Attributes read(Storage storage, Header header) {
        AttributeReader reader = new AttributeReader(storage);
        header.all(Header.ATTRIBUTE).forEach(reader::add);
        header.all(Header.ATTRIBUTE_INFO).forEach(reader::addFromHeap);
        return new Attributes(reader.values, reader.unreadable);
    }

    private void addFromHeap(ByteBuffer info) {
        info.position((info.get(1) & 1) != 0 ? 4 : 2);
        long heapAddress = storage.readAddress(info);
        if (heapAddress == -1) {
            return;
        }
        DenseHeap heap = new DenseHeap(storage, heapAddress);
        for (var entry :
                new BTreeV2<AttributeNameForIndexedAttributesRecord>(storage, storage.readAddress(info)).getRecords()) {
            add(heap.get(entry.getHeapId()));
        }
    }

    private void add(ByteBuffer message) {
        int version = message.get();
        int flags = message.get();
        int[] sizes = {message.getShort() & 0xFFFF, message.getShort() & 0xFFFF, message.getShort() & 0xFFFF};
        message.position(message.position() + (version == 3 ? 1 : 0));
        ByteBuffer[] parts = new ByteBuffer[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            parts[i] = Header.take(message, sizes[i]);
            message.position(message.position() + (version == 1 ? -sizes[i] & 7 : 0));
        }
        String name =
                StandardCharsets.UTF_8.decode(parts[0].limit(sizes[0] - 1)).toString();
        Datatype type = TypeMessage.decode(
                version > 1 && (flags & 1) != 0 ? Header.shared(storage, parts[1], Header.DATATYPE) : parts[1]);
        Dataspace space = Dataspace.read(
                version > 1 && (flags & 2) != 0 ? Header.shared(storage, parts[2], Header.DATASPACE) : parts[2],
                storage);
        ByteBuffer data = Header.take(message, Math.toIntExact(Math.multiplyExact(space.size(), type.size())));
        if (type.size() <= 0) {
            throw new BeamweightException("its structure is damaged: the attribute " + name + " has no size");
        }
        if (TypeMessage.isVariableString(type)) {
            values.put(name, Attribute.strings(strings(data), space.dimensions()));
        } else if (type.isSelfContained()) {
            values.put(name, new Attribute(type, space.dimensions(), bytes(data)));
        } else {
            unreadable.add(name);
        }
    }

    private List<byte[]> strings(ByteBuffer pointers) {
        List<byte[]> texts = new ArrayList<>();
        while (pointers.hasRemaining()) {
            int length = pointers.getInt();
            long heap = storage.readAddress(pointers);
            int index = pointers.getInt();
            texts.add(
                    length == 0
                            ? new byte[0]
                            : bytes(new GlobalHeap(storage, heap)
                                    .getObjectData(index)
                                    .limit(length)));
        }
        return texts;
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
