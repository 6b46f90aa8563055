package org.beamweight.hdf5.h5;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/**
 * The bytes of a chunked dataset.
 *
 * @param rawEdgeAfter the dataset's size in bytes if a chunk that reaches past it is stored unfiltered, or else -1
 */
record ChunkedRows(Storage storage, ChunkIndex index, Filters filters, FillValue fill, long rawEdgeAfter)
        implements H5Dataset.Rows {
    @Override
    public void read(long firstByte, ByteBuffer into) {
        int size = index.chunkBytes();
        for (long at = firstByte; into.hasRemaining(); ) {
            int offset = (int) (at % size);
            int length = Math.min(size - offset, into.remaining());
            ChunkIndex.Entry chunk = index.entries().get(at / size);
            if (chunk == null) {
                fill.put(into, length);
            } else if (filters.isEmpty() || rawEdgeAfter >= 0 && at - offset + size > rawEdgeAfter) {
                storage.fill(chunk.address() + offset, into.slice(into.position(), length));
                into.position(into.position() + length);
            } else {
                into.put(decoded(chunk), offset, length);
            }
            at += length;
        }
    }

    @Override
    public long storedBytes() {
        return (long) index.entries().size() * index.chunkBytes();
    }

    private byte[] decoded(ChunkIndex.Entry chunk) {
        try {
            return storage.chunks.get(chunk.address(), () -> decode(chunk));
        } catch (DataFormatException e) {
            throw filters.refusal(e);
        }
    }

    private byte[] decode(ChunkIndex.Entry chunk) throws DataFormatException {
        ByteBuffer stored = ByteBuffer.allocate(Math.toIntExact(chunk.storedBytes()));
        storage.fill(chunk.address(), stored);
        return filters.decode(stored.array(), chunk.skippedFilters(), index.chunkBytes());
    }
}
