package org.beamweight.hdf5.h5;

import java.nio.ByteBuffer;

/** What a dataset holds where it was never written. */
record FillValue(byte[] element) {
    static FillValue read(Header header, int elementBytes) {
        byte[] element = new byte[elementBytes];
        if (header.has(Header.FILL_VALUE)) {
            ByteBuffer message = header.first(Header.FILL_VALUE);
            boolean version3 = message.get(0) == 3;
            if (version3 ? (message.get(1) & 0x20) != 0 : message.get(3) != 0) {
                copy(message.position(version3 ? 2 : 4), element);
            }
        } else if (header.has(Header.OLD_FILL_VALUE)) {
            copy(header.first(Header.OLD_FILL_VALUE), element);
        }
        return new FillValue(element);
    }

    void put(ByteBuffer into, int bytes) {
        for (int i = 0; i < bytes; i += element.length) {
            into.put(element);
        }
    }

    private static void copy(ByteBuffer sizeAndValue, byte[] element) {
        if (sizeAndValue.getInt() == element.length) {
            sizeAndValue.get(element);
        }
    }
}
