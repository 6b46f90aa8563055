package org.beamweight.openpmd.store;

import java.nio.file.Path;
import java.util.function.Supplier;

/** A file or a folder that is open for reading. */
public interface Store extends AutoCloseable {
    Path path();

    /** The name of the storage format, for messages. */
    String kind();

    Node root();

    /** Runs a reading step, and turns whatever damage makes it throw into a {@code BeamweightException}. */
    <T> T guard(Supplier<T> step);

    @Override
    void close();
}
