package org.beamweight.hdf5.h5;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;

/** An HDF5 file that is open for reading, with any others that its links were allowed to open. */
public final class H5File implements Store {
    static final int SIGNATURE_BYTES = 8;
    static final String REPACK = "convert it with: h5repack -f NONE -l CONTI IN.h5 PLAIN.h5";

    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

    private final Path path;
    private final boolean followLinks;
    private final Map<Path, Storage> open = new HashMap<>();

    public H5File(Path path, boolean followLinks) {
        this.path = path;
        this.followLinks = followLinks;
    }

    /** Whether the first bytes of a file hold the signature, at the start or after a user block. */
    public static boolean recognises(byte[] head) {
        for (int start = 0; start + SIGNATURE_BYTES <= head.length; start = Math.max(512, 2 * start)) {
            if (hasSignature(head, start)) {
                return true;
            }
        }
        return false;
    }

    /** Runs a reading step, and turns whatever a damaged file makes the parsers throw into a plain refusal. */
    public static <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BeamweightException known) {
                    throw known;
                }
            }
            boolean explained = e instanceof HdfException && e.getMessage() != null;
            throw new BeamweightException(
                    "its HDF5 structure is damaged or not supported" + (explained ? " (" + e.getMessage() + ")" : "")
                            + "; if h5dump reads it, " + REPACK,
                    e);
        }
    }

    @Override
    public <T> T guard(Supplier<T> step) {
        return guarded(step);
    }

    @Override
    public String kind() {
        return "HDF5";
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public Node root() {
        return rootOf(path);
    }

    @Override
    public void close() {
        open.values().forEach(Storage::close);
    }

    static boolean hasSignature(byte[] bytes, int start) {
        return Arrays.equals(bytes, start, start + SIGNATURE_BYTES, SIGNATURE, 0, SIGNATURE_BYTES);
    }

    boolean followsLinks() {
        return followLinks;
    }

    H5Node rootOf(Path file) {
        Storage storage = open.computeIfAbsent(file.normalize(), normalised -> open(file));
        Superblock superblock = storage.getSuperblock();
        long address = superblock instanceof Superblock.SuperblockV0V1 old
                ? new SymbolTableEntry(storage, old.getRootGroupSymbolTableAddress() - old.getBaseAddressByte())
                        .getObjectHeaderAddress()
                : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
        return new H5Node(this, storage, address, "/");
    }

    private static Storage open(Path file) {
        try {
            FileChannel channel = FileChannel.open(file);
            try {
                return new Storage(file, channel);
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
    }
}
