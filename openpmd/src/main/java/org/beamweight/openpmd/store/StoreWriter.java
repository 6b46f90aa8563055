package org.beamweight.openpmd.store;

import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;

/** Builds a store. Datasets are declared with their size first, so that all columns of a beam fill in one pass. */
public interface StoreWriter {
    /** Takes the bytes of one dataset, in order. */
    interface Sink {
        void append(ByteBuffer bytes);
    }

    /** Declares a group, and any that lead to it. */
    void group(String path, Attributes attributes);

    /** Changes the attributes of a group that was declared. */
    void amend(String path, UnaryOperator<Attributes> change);

    Sink dataset(String path, Attributes attributes, Datatype type, long rows, long... rowShape);
}
