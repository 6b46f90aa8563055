package org.beamweight.hdf5.plain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.h5.H5File;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;

/** An open HDF5 file whose beams are read straight from its datasets. */
public final class PlainFile implements ParticleFile {
    private final Store store;
    private final List<ParticleSource> beams = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    /** Fills the weights of some rows of a beam, and what else the block asks for. Every particle is alive. */
    public interface Rows {
        void read(long firstRow, int rows, ParticleBlock block);
    }

    private PlainFile(Store store) {
        this.store = store;
    }

    /** Whether a file is HDF5 with a root that passes the test. One whose root cannot be read is not. */
    public static boolean hasRoot(Path path, byte[] head, Predicate<Node> test) {
        if (!H5File.recognises(head)) {
            return false;
        }
        try (Store store = new H5File(path, false)) {
            return store.guard(() -> test.test(store.root()));
        } catch (BeamweightException damaged) {
            // The openPMD formats take any HDF5 file, and report the damage as they open it.
            return false;
        }
    }

    /** Opens a file, to which {@code reader} adds the beams. */
    public static ParticleFile open(Path path, ReadOptions options, Consumer<PlainFile> reader) {
        PlainFile file = new PlainFile(new H5File(path, options.followLinks()));
        try {
            return file.store.guard(() -> {
                reader.accept(file);
                return file;
            });
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public Node root() {
        return store.root();
    }

    public void add(BeamDescription.Builder beam, Rows rows) {
        String entry = IndependentShare.NAME + ": " + root().attributes().text(IndependentShare.NAME);
        beams.add(new Beam(beam.independentShare(IndependentShare.in(entry)).build(), store, rows));
    }

    public void leaveOut(String what) {
        if (!leftOut.contains(what)) {
            leftOut.add(what);
        }
    }

    @Override
    public List<ParticleSource> beams() {
        return List.copyOf(beams);
    }

    @Override
    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    @Override
    public void close() {
        store.close();
    }

    private record Beam(BeamDescription description, Store store, Rows source) implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            Arrays.fill(block.status(), 0, rows, ParticleBlock.ALIVE);
            store.guard(() -> {
                source.read(firstRow, rows, block);
                return block;
            });
        }
    }
}
