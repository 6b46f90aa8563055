package org.beamweight.hdf5.h5;

import io.jhdf.object.message.DataLayoutMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.codecs.BufferPool;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Datatype;
import org.jspecify.annotations.Nullable;

/** A dataset in any of HDF5's layouts but the virtual one. */
final class H5Dataset implements Dataset {
    private static final int VIRTUAL = 3;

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

    H5Dataset(Storage storage, Header header, String path) {
        this.storage = storage;
        this.header = header;
        this.path = path;
        type = TypeMessage.decode(header.first(Header.DATATYPE));
        space = Dataspace.read(header.first(Header.DATASPACE), storage);
        rowBytes = Dataspace.of(rowShape()).size() * type.size();
    }

    @Override
    public Datatype type() {
        return type;
    }

    @Override
    public boolean isScalar() {
        return space.dimensions().length == 0 && !space.isNull();
    }

    @Override
    public long length() {
        return space.dimensions().length == 0 ? space.size() : space.dimensions()[0];
    }

    @Override
    public long[] rowShape() {
        return Arrays.stream(space.dimensions()).skip(1).toArray();
    }

    private int rowBytes() {
        return Math.toIntExact(rowBytes);
    }

    /** Rows that were never written read as the fill value. Refuses storage that it cannot read. */
    @Override
    public long storedRows() {
        return rows().storedBytes() / rowBytes();
    }

    @Override
    public void read(long first, int count, Consumer<ByteBuffer> use) {
        readBytes(first * rowBytes(), Math.multiplyExact(count, rowBytes()), use);
    }

    @Override
    public Dataset flattened() {
        return new Dataset() {
            @Override
            public Datatype type() {
                return type;
            }

            @Override
            public long length() {
                return space.size();
            }

            @Override
            public long[] rowShape() {
                return new long[0];
            }

            @Override
            public void read(long first, int count, Consumer<ByteBuffer> use) {
                readBytes(first * type.size(), Math.multiplyExact(count, type.size()), use);
            }
        };
    }

    private void readBytes(long first, int count, Consumer<ByteBuffer> use) {
        BufferPool.lend(count, buffer -> {
            rows().read(first, buffer);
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
