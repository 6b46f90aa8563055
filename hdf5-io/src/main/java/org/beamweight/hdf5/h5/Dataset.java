package org.beamweight.hdf5.h5;

import io.jhdf.object.message.DataLayoutMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.jspecify.annotations.Nullable;

/** Random access to the rows of a dataset, which are the slices along its first dimension. Thread-safe. */
public final class Dataset {
    private static final int VIRTUAL = 3;
    private static final int MAX_ROW_BYTES = 1024;

    private final Storage storage;
    private final Header header;
    private final String path;
    private final Datatype type;
    private final Dataspace space;
    private final long rowBytes;
    private volatile @Nullable Rows rows;

    /** Where the bytes are. */
    interface Rows {
        /** Fills the rest of the buffer, starting at a byte of the dataset. */
        void read(long firstByte, ByteBuffer into);

        /** How many of the dataset's bytes were ever written. */
        long storedBytes();
    }

    Dataset(Storage storage, Header header, String path) {
        this.storage = storage;
        this.header = header;
        this.path = path;
        type = new Datatype(header.first(Header.DATATYPE));
        space = Dataspace.read(header.first(Header.DATASPACE), storage);
        rowBytes = Dataspace.of(rowShape()).size() * type.size();
    }

    public Datatype type() {
        return type;
    }

    public boolean isScalar() {
        return space.dimensions().length == 0 && !space.isNull();
    }

    public long length() {
        return space.dimensions().length == 0 ? space.size() : space.dimensions()[0];
    }

    /** The dimensions after the first. */
    public long[] rowShape() {
        return Arrays.stream(space.dimensions()).skip(1).toArray();
    }

    /** Whether each row is one number. */
    public boolean isNumbers() {
        return type.isNumber() && Dataspace.of(rowShape()).size() == 1;
    }

    /** Whether rows can be copied to another file byte for byte. */
    public boolean isCopyable() {
        return type.isSelfContained() && rowBytes > 0 && rowBytes <= MAX_ROW_BYTES;
    }

    public int rowBytes() {
        return Math.toIntExact(rowBytes);
    }

    /** The rows that the file really holds; the others read as the fill value. Refuses storage that it cannot read. */
    public long storedRows() {
        return rows().storedBytes() / rowBytes();
    }

    public void readDoubles(long first, int count, double[] into) {
        read(first, count, bytes -> type.toDoubles(bytes, count, into));
    }

    public void readLongs(long first, int count, long[] into) {
        read(first, count, bytes -> type.toLongs(bytes, count, into));
    }

    /** Lends the bytes of some rows to {@code use}. */
    public void read(long first, int count, Consumer<ByteBuffer> use) {
        storage.withBuffer(Math.multiplyExact(count, rowBytes()), buffer -> {
            rows().read(first * rowBytes(), buffer);
            use.accept(buffer.flip());
        });
    }

    private Rows rows() {
        Rows known = rows;
        if (known == null) {
            known = H5File.guarded(() -> storage.walk(this::locate));
            rows = known;
        }
        return known;
    }

    private Rows locate() {
        ByteBuffer message = header.first(Header.LAYOUT);
        int version = message.get(0);
        if (header.has(Header.EXTERNAL_FILES) || version >= 4 && message.get(1) == VIRTUAL) {
            throw new BeamweightException(
                    path + " is a virtual or external dataset, which is not supported; " + H5File.REPACK);
        }
        boolean rawEdge = version >= 4 && (message.get(2) & 1) != 0;
        // HDF5 2.0's version 5 differs only in a width that the chunk indexes state for themselves.
        message.put(0, (byte) (version == 5 ? 4 : version));
        DataLayoutMessage layout =
                DataLayoutMessage.createDataLayoutMessage(message, storage.getSuperblock(), new BitSet());
        long bytes = Math.multiplyExact(length(), rowBytes());
        FillValue fill = FillValue.read(header, type.size());
        if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
            ByteBuffer data = compact.getDataBuffer().slice();
            return rows(
                    data.slice(0, Math.toIntExact(bytes)).remaining(),
                    (first, into) -> into.put(data.slice((int) (long) first, into.remaining())));
        }
        if (layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
            if (contiguous.getAddress() == -1) {
                return rows(0, (first, into) -> fill.put(into, into.remaining()));
            }
            storage.requireInside(contiguous.getAddress(), bytes);
            return rows(bytes, (first, into) -> storage.fill(contiguous.getAddress() + first, into));
        }
        return new ChunkedRows(
                storage,
                ChunkIndex.read(storage, layout, space, rowBytes(), path),
                Filters.read(header, path),
                fill,
                rawEdge ? bytes : -1);
    }

    private static Rows rows(long storedBytes, BiConsumer<Long, ByteBuffer> reader) {
        return new Rows() {
            @Override
            public void read(long firstByte, ByteBuffer into) {
                reader.accept(firstByte, into);
            }

            @Override
            public long storedBytes() {
                return storedBytes;
            }
        };
    }
}
