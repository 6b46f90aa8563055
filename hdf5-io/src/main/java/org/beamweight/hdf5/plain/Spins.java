package org.beamweight.hdf5.plain;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/** The polarisation that OSIRIS and QPAD dump, if they track it. */
public final class Spins {
    public static final List<String> NAMES = List.of("s1", "s2", "s3");

    private Spins() {}

    /** The datasets of the records {@link ParticleRecord#SPIN}, or none. */
    public static Map<ParticleRecord, Dataset> in(Node root) {
        Map<ParticleRecord, Dataset> records = new LinkedHashMap<>();
        if (root.names().containsAll(NAMES)) {
            Columns columns = new Columns(
                    root, Stream.concat(Stream.of("q"), NAMES.stream()).toList());
            for (int axis = 0; axis < 3; axis++) {
                records.put(
                        new ParticleRecord(ParticleRecord.SPIN.get(axis), ParticleRecord.Type.REAL),
                        columns.get(1 + axis));
            }
        }
        return records;
    }

    /** Fills the first records of a block. */
    public static void read(Collection<Dataset> spins, long firstRow, int rows, ParticleBlock block) {
        int record = 0;
        for (Dataset spin : spins) {
            double[] values = new double[rows];
            spin.readDoubles(firstRow, rows, values);
            long[] bits = block.records()[record++];
            for (int i = 0; i < rows; i++) {
                bits[i] = Double.doubleToRawLongBits(values[i]);
            }
        }
    }
}
