package org.beamweight.hdf5.h5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;

/** Where the chunks of a dataset are, by their number along its first dimension. */
record ChunkIndex(int chunkBytes, Map<Long, ChunkIndex.Entry> entries) {
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    /** A chunk as stored. Bit i of {@code skippedFilters} is set if filter i was not applied to it. */
    record Entry(long address, long storedBytes, int skippedFilters) {}

    static ChunkIndex read(Storage storage, DataLayoutMessage layout, Dataspace space, int rowBytes, String path) {
        int rank = space.dimensions().length;
        int[] shape = Arrays.copyOf(
                layout instanceof ChunkedDataLayoutMessage old
                        ? old.getChunkDimensions()
                        : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions(),
                rank);
        long chunkBytes = (long) shape[0] * rowBytes;
        if (chunkBytes <= 0
                || chunkBytes > MAX_CHUNK_BYTES
                || IntStream.range(1, rank).anyMatch(d -> shape[d] != space.dimensions()[d])) {
            throw new BeamweightException(
                    path + " has chunks that cut through its rows or pass the limit of 1 GiB; " + H5File.REPACK);
        }
        ChunkIndex index = new ChunkIndex((int) chunkBytes, new HashMap<>());
        long address = layout instanceof ChunkedDataLayoutMessage old
                ? old.getBTreeAddress()
                : ((ChunkedDataLayoutMessageV4) layout).getAddress();
        if (address == -1) {
            return index;
        }
        if (layout instanceof ChunkedDataLayoutMessageV4 modern
                && modern.getIndexingType() == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX) {
            new ExtensibleArray(storage, address, index).read();
            return index;
        }
        for (Chunk chunk :
                chunks(storage, layout, address, new DatasetInfo((int) chunkBytes, space.dimensions(), shape))) {
            long[] mask = chunk.getFilterMask().toLongArray();
            index.add(
                    storage,
                    chunk.getChunkOffset()[0] / shape[0],
                    new Entry(chunk.getAddress(), chunk.getSize(), mask.length > 0 ? (int) mask[0] : 0));
        }
        return index;
    }

    /** Records a chunk, unless its address says that it was never written. */
    void add(Storage storage, long number, Entry entry) {
        if (entry.address != -1) {
            storage.requireInside(entry.address, entry.storedBytes);
            if (entries.put(number, entry) != null) {
                throw new BeamweightException("its structure is damaged: a chunk is listed twice");
            }
        }
    }

    private static Collection<Chunk> chunks(Storage storage, DataLayoutMessage layout, long address, DatasetInfo info) {
        if (!(layout instanceof ChunkedDataLayoutMessageV4 modern)) {
            return BTreeV1.createDataBTree(storage, address, info.getDatasetDimensions().length)
                    .getChunks();
        }
        return switch (modern.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> new SingleChunkIndex(modern, info).getAllChunks();
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> new ImplicitChunkIndex(address, info).getAllChunks();
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                new FixedArrayIndex(storage, address, info).getAllChunks();
            default -> new BTreeIndex(storage, address, info).getAllChunks();
        };
    }
}
