package org.beamweight.hdf5.plain;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.hdf5.h5.H5Writer;
import org.beamweight.kit.Outgoing;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.StoreWriter;

/** An HDF5 file of plain datasets of doubles, with the beam's provenance as attributes of its root. */
public final class PlainWriter {
    private final StoreWriter store;
    private final List<Doubles> datasets = new ArrayList<>();

    /** One dataset, filled in order. */
    public static final class Doubles {
        private final StoreWriter.Sink sink;
        private final ByteBuffer buffer = ByteBuffer.allocate(ParticleBlock.DEFAULT_CAPACITY * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);

        private Doubles(StoreWriter.Sink sink) {
            this.sink = sink;
        }

        public void add(double value) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            buffer.putDouble(value);
        }

        private void flush() {
            sink.append(buffer.flip());
            buffer.clear();
        }
    }

    private PlainWriter(StoreWriter store) {
        this.store = store;
    }

    /** Writes a file that appears whole or not at all. */
    public static void write(Path file, Outgoing beam, Consumer<PlainWriter> content) {
        AtomicOutput.write(file, channel -> {
            H5Writer store = new H5Writer(channel, beam::note);
            beam.provenance().entries().forEach((name, text) -> store.amend("", root -> root.with(name, text)));
            PlainWriter writer = new PlainWriter(store);
            content.accept(writer);
            writer.datasets.forEach(Doubles::flush);
            store.finish();
        });
    }

    /** Declares a dataset, to which exactly {@code length} values have to be added. */
    public Doubles doubles(String path, long length) {
        Doubles dataset = new Doubles(store.dataset(path, Attributes.NONE, Datatype.FLOAT64, length));
        datasets.add(dataset);
        return dataset;
    }

    /** For groups, attributes and datasets of other types. */
    public StoreWriter store() {
        return store;
    }
}
