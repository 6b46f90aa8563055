package org.beamweight.adios2;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;

/** An ADIOS2 folder, BP5 or BP4, that is open for reading. Its metadata are read at once, and its arrays on demand. */
public final class BpStore implements Store {
    private final Path path;
    private final BlockReader reader;
    private final Node root;

    /**
     * Opens a folder.
     *
     * @param warnings is told of what a user should know, such as that the writer did not finish
     * @throws BeamweightException if the folder is damaged, or of a kind that is not supported
     */
    public BpStore(Path path, Consumer<String> warnings) {
        this.path = path;
        Folder folder = new Folder(path);
        reader = new BlockReader(folder);
        try {
            root = guard(() -> load(folder, warnings));
        } catch (RuntimeException | Error e) {
            reader.close();
            throw e;
        }
    }

    /** Whether ADIOS2 wrote a path. That includes some that can only be refused, so that the refusal can say why. */
    public static boolean recognises(Path path) {
        return Files.exists(path.resolve(Metadata.INDEX))
                || Files.exists(path.resolve(Metadata.STEPS))
                || isBp3(path)
                || isMember(path);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public String kind() {
        return "ADIOS2";
    }

    @Override
    public Node root() {
        return root;
    }

    @Override
    public <T> T guard(Supplier<T> step) {
        try {
            return step.get();
        } catch (BeamweightException e) {
            throw e;
        } catch (RuntimeException e) {
            BeamweightException damage = Metadata.damaged("their parts do not fit together");
            damage.initCause(e);
            throw damage;
        }
    }

    @Override
    public void close() {
        reader.close();
    }

    static BeamweightException unsupported(String what) {
        return new BeamweightException(what + ", which is not supported; if it is not damaged, convert it with:"
                + " openpmd-pipe --infile IN.bp --outfile OUT.h5");
    }

    /** BP3 is a file, with its subfiles in a folder beside it. */
    private static boolean isBp3(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.endsWith(".bp")
                && Files.isRegularFile(path)
                && Files.isDirectory(path.resolveSibling(name + ".dir"));
    }

    private static boolean isMember(Path path) {
        return Files.exists(path.resolveSibling(Metadata.INDEX))
                && String.valueOf(path.getFileName()).matches("md\\.idx|(m?md|data)\\.\\d+");
    }

    private Node load(Folder folder, Consumer<String> warnings) {
        if (isBp3(path)) {
            throw unsupported("it is in ADIOS2's old format BP3");
        }
        if (isMember(path)) {
            throw new BeamweightException("it is one part of an ADIOS2 folder; name the folder instead");
        }
        Metadata metadata = Metadata.of(folder);
        Catalog catalog = new Catalog();
        metadata.read(catalog::add);
        if (catalog.steps() == 0) {
            throw Metadata.noStep();
        }
        if (metadata.unfinished) {
            warnings.accept("the writer of " + path.getFileName() + " did not finish: it is still running, or was"
                    + " stopped. Only its "
                    + (catalog.steps() == 1 ? "one complete step is" : catalog.steps() + " complete steps are")
                    + " read, so a beam that is written over several steps may lack particles");
        }
        return Iterations.root(catalog, reader, warnings);
    }
}
