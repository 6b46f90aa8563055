package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleRecord;

/** Makes ids unique. The first particle with an id keeps it, and the others get ids that the source never used. */
final class UniqueIds {
    private UniqueIds() {}

    /** The larger of two unsigned ids. */
    static long larger(long a, long b) {
        return Long.compareUnsigned(a, b) >= 0 ? a : b;
    }

    /** The beam with unique ids, and with the ids that it came with as its {@code parentId} record. */
    static ArraySource assign(ArraySource beam, long largestSourceId) {
        BeamDescription description = beam.description();
        int id = description.indexOfRecord(ParticleRecord.ID);
        List<ParticleRecord> names = new ArrayList<>(description.records());
        List<long[]> columns = new ArrayList<>(
                IntStream.range(0, names.size()).mapToObj(beam::record).toList());
        int parentId = description.indexOfRecord(ParticleRecord.PARENT_ID);
        if (parentId < 0) {
            parentId = names.size();
            names.add(names.get(id));
            columns.add(beam.record(id));
        }
        names.set(
                parentId,
                new ParticleRecord(ParticleRecord.PARENT_ID, names.get(id).type()));
        columns.set(parentId, beam.record(id));
        columns.set(id, unique(beam.record(id), largestSourceId));
        double[][] x = IntStream.range(0, description.coordinates().size())
                .mapToObj(beam::coordinate)
                .toArray(double[][]::new);
        return new ArraySource(
                description.toBuilder().records(names).build(),
                x,
                beam.weights(),
                columns.toArray(long[][]::new),
                beam.status());
    }

    private static long[] unique(long[] ids, long largestSourceId) {
        long[] used = ids.clone();
        Arrays.sort(used);
        BitSet taken = new BitSet(ids.length);
        long[] unique = new long[ids.length];
        long last = largestSourceId;
        for (int i = 0; i < ids.length; i++) {
            // Equal keys always lead the search to the same slot.
            int slot = Arrays.binarySearch(used, ids[i]);
            if (taken.get(slot)) {
                // Counting can wrap around to ids that are in use.
                do {
                    last++;
                } while (Arrays.binarySearch(used, last) >= 0);
                unique[i] = last;
            } else {
                taken.set(slot);
                unique[i] = ids[i];
            }
        }
        return unique;
    }
}
