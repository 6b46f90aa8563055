package org.beamweight.hdf5.h5;

import io.jhdf.Superblock;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The shape of a dataset or attribute. No dimensions means a scalar, or nothing at all where it is null. */
record Dataspace(long[] dimensions, boolean isNull) {
    static Dataspace of(long... dimensions) {
        return new Dataspace(dimensions, false);
    }

    static Dataspace read(ByteBuffer message, Storage storage) {
        DataSpace space = DataSpace.readDataSpace(message, storage.getSuperblock());
        return new Dataspace(space.getDimensionsAsLong(), space.getType() == 2);
    }

    long size() {
        return isNull ? 0 : Arrays.stream(dimensions).reduce(1, Math::multiplyExact);
    }

    DataSpace encode() {
        ByteBuffer message = ByteBuffer.allocate(4 + 8 * dimensions.length).order(ByteOrder.LITTLE_ENDIAN);
        message.put((byte) 2).put((byte) dimensions.length).put((byte) 0).put((byte)
                (isNull ? 2 : Math.min(1, dimensions.length)));
        Arrays.stream(dimensions).forEach(message::putLong);
        return DataSpace.readDataSpace(message.flip(), new Superblock.SuperblockV2V3());
    }
}
