package org.beamweight.hdf5.genesis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.handoff.DeckText;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.Provenance;
import org.beamweight.hdf5.h5.H5Writer;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.StoreWriter;

/** Writes a {@link Distribution}, and the lines that import it. */
final class DistributionWriter {
    private final Outgoing beam;
    private double gammaSum;

    /** One dataset, filled through a buffer. */
    private static final class Column {
        private final StoreWriter.Sink sink;
        private final ByteBuffer buffer = ByteBuffer.allocate(ParticleBlock.DEFAULT_CAPACITY * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);

        Column(StoreWriter store, String name, long rows) {
            sink = store.dataset(name, Attributes.NONE, Datatype.FLOAT64, rows);
        }

        Column add(double value) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            buffer.putDouble(value);
            return this;
        }

        void flush() {
            sink.append(buffer.flip());
            buffer.clear();
        }
    }

    DistributionWriter(Outgoing beam) {
        this.beam = beam;
    }

    void write(Path file, Provenance provenance) {
        beam.noteDropped(record -> false);
        if (beam.charge().isEmpty()) {
            beam.note("the bunch charge is unknown, so Genesis will find no current; --charge sets it");
        }
        AtomicOutput.write(file, channel -> {
            H5Writer store = new H5Writer(channel, beam::note);
            provenance.entries().forEach((name, text) -> store.amend("", root -> root.with(name, text)));
            writeParticles(store);
            // Genesis reports errors for a scalar, so the charge is an array of one.
            beam.charge()
                    .ifPresent(coulombs -> new Column(store, Distribution.CHARGE, 1)
                            .add(coulombs)
                            .flush());
            store.finish();
        });
        beam.deck(
                "# in &setup",
                "gamma0=" + Numbers.rounded(gammaSum / beam.rows()),
                "# after &time; settimewindow fits the window to the bunch, whose head a short one would cut off",
                "&importdistribution",
                "file=" + DeckText.fileName(beam, file),
                "settimewindow=true",
                "&end");
    }

    private void writeParticles(StoreWriter store) {
        List<Column> columns = Distribution.COLUMNS.stream()
                .map(name -> new Column(store, name, beam.rows()))
                .toList();
        beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
            for (int c = 0; c < columns.size(); c++) {
                columns.get(c).add(block.coordinates()[c][i]);
            }
            double u = block.coordinates()[Distribution.P][i];
            gammaSum += Math.sqrt(1 + u * u);
        });
        columns.forEach(Column::flush);
    }
}
