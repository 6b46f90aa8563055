package org.beamweight.hdf5;

import java.nio.file.Path;
import org.beamweight.adios2.BpStore;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.h5.H5File;
import org.beamweight.openpmd.store.Store;

/** Chooses the store that a path holds openPMD in. */
final class Stores {
    private Stores() {}

    /** Whether the path is a store. {@code head} holds a file's first bytes. */
    static boolean recognises(Path path, byte[] head) {
        return H5File.recognises(head) || BpStore.recognises(path);
    }

    static Store open(Path path, ReadOptions options) {
        return BpStore.recognises(path) ? new BpStore(path, options.notes()) : new H5File(path, options.followLinks());
    }
}
