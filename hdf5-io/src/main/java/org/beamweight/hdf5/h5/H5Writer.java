package org.beamweight.hdf5.h5;

import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.StoreWriter;

/**
 * Writes an HDF5 file of contiguous datasets. Space for a dataset is set aside when it is declared, so all columns
 * fill in one pass. The superblock goes last: a file that was cut short is no HDF5 file at all.
 */
public final class H5Writer implements StoreWriter {
    private static final int SUPERBLOCK_BYTES = 64;
    private static final int MAX_ATTRIBUTE_BYTES = 65_000;
    private static final int MAX_NAME_BYTES = 254;

    private final FileChannel channel;
    private final Consumer<String> notes;
    private final Entry root = new Entry();
    private long end = SUPERBLOCK_BYTES;

    private static final class Entry {
        private final SortedMap<String, Entry> children = new TreeMap<>();
        private final List<Message> storage = new ArrayList<>();
        private Attributes attributes = Attributes.NONE;
    }

    /** {@code notes} is told of attributes that cannot be written. */
    public H5Writer(FileChannel channel, Consumer<String> notes) {
        this.channel = channel;
        this.notes = notes;
    }

    @Override
    public void group(String path, Attributes attributes) {
        entry(path).attributes = attributes;
    }

    @Override
    public void amend(String path, UnaryOperator<Attributes> change) {
        group(path, change.apply(entry(path).attributes));
    }

    @Override
    public Sink dataset(String path, Attributes attributes, Datatype type, long rows, long... rowShape) {
        Dataspace space = Dataspace.of(
                LongStream.concat(LongStream.of(rows), LongStream.of(rowShape)).toArray());
        long bytes = space.size() * type.size();
        Entry entry = entry(path);
        if (!entry.storage.isEmpty()) {
            throw new BeamweightException("two beams would both be written to " + path);
        }
        entry.attributes = attributes;
        entry.storage.addAll(List.of(
                DataTypeMessage.create(new EncodedType(type)),
                DataSpaceMessage.create(space.encode()),
                FillValueMessage.NO_FILL,
                ContiguousDataLayoutMessage.create(bytes == 0 ? -1 : end, bytes)));
        long[] position = {end};
        end += (bytes + 7) / 8 * 8;
        return buffer -> position[0] += write(buffer, position[0]);
    }

    /** Writes the headers and the superblock. */
    public void finish() {
        long rootAddress = writeHeader(root, "");
        write(new Superblock.SuperblockV2V3(0, rootAddress).toBuffer(end), 0);
    }

    private Entry entry(String path) {
        Entry entry = root;
        for (String name : path.split("/")) {
            if (name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
                throw new BeamweightException(
                        "a name in " + path + " is longer than the limit of " + MAX_NAME_BYTES + " bytes");
            }
            entry = name.isEmpty() ? entry : entry.children.computeIfAbsent(name, missing -> new Entry());
        }
        return entry;
    }

    private long writeHeader(Entry entry, String path) {
        List<Message> messages = new ArrayList<>(entry.storage);
        if (messages.isEmpty()) {
            messages.addAll(List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()));
            entry.children.forEach(
                    (name, child) -> messages.add(LinkMessage.create(name, writeHeader(child, path + "/" + name))));
        }
        messages.add(AttributeInfoMessage.create());
        List<String> leftOut = new ArrayList<>(entry.attributes.unreadable());
        entry.attributes.values().forEach((name, value) -> {
            if (value.bytes().length + TypeMessage.encode(value.type()).capacity() + 3 * name.length()
                    > MAX_ATTRIBUTE_BYTES) {
                leftOut.add(name);
            } else {
                messages.add(AttributeMessage.create(name, new EncodedAttribute(name, value)));
            }
        });
        leftOut.forEach(name -> notes.accept(
                "left out the attribute " + name + " of " + path + "/: it is over 64 kB, or points into its file"));
        long address = end;
        end += write(new ObjectHeader.ObjectHeaderV2(address, messages).toBuffer(), address);
        return address;
    }

    private int write(ByteBuffer bytes, long position) {
        int length = bytes.remaining();
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + length - bytes.remaining());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return length;
    }

    /** Hands jhdf a datatype and values that are already encoded. */
    private static final class EncodedType extends DataType {
        private final Datatype type;

        EncodedType(Datatype type) {
            super(TypeMessage.encode(type));
            this.type = type;
        }

        @Override
        public Class<?> getJavaType() {
            return byte[].class;
        }

        @Override
        public Object fillData(ByteBuffer buffer, int[] dimensions, HdfBackingStorage file) {
            throw new UnsupportedOperationException("this type is only written");
        }

        @Override
        public ByteBuffer encodeData(Object data) {
            return ByteBuffer.wrap((byte[]) data);
        }

        @Override
        public ByteBuffer toBuffer() {
            return TypeMessage.encode(type);
        }
    }

    private static final class EncodedAttribute extends WritableAttributeImpl {
        private final Attribute value;

        EncodedAttribute(String name, Attribute value) {
            super(name, null, 0);
            this.value = value;
        }

        @Override
        public Object getData() {
            return value.bytes();
        }

        @Override
        public DataSpace getDataSpace() {
            return new Dataspace(value.shape(), value.shape().length == 0 && value.bytes().length == 0).encode();
        }

        @Override
        public DataType getDataType() {
            return new EncodedType(TypeMessage.forText(value.type(), value.bytes()));
        }
    }
}
