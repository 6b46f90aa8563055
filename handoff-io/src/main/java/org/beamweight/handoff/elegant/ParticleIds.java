package org.beamweight.handoff.elegant;

import java.util.HashMap;
import java.util.Map;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.handoff.Outgoing;

/**
 * The particleID of each row of a page. elegant takes (id - 1) / IDSlotsPerBunch as the bunch, so if a new id would
 * move a particle out of its parent's bunch, all are numbered anew within their bunches.
 */
final class ParticleIds {
    private final int id;
    private final int parentId;
    private final long oldSlots;
    private final Map<Long, Long> used = new HashMap<>();
    private boolean renumber;
    private long largest;
    private long slots;

    ParticleIds(Outgoing beam, long oldSlots, boolean isNative) {
        this.oldSlots = oldSlots;
        id = beam.beam().indexOfRecord(ParticleRecord.ID);
        parentId = beam.beam().indexOfRecord(ParticleRecord.PARENT_ID);
        renumber = id < 0;
        beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> {
            used.merge(bunch(block, i), 1L, Long::sum);
            if (id >= 0) {
                long value = block.records()[id][i];
                largest = Math.max(largest, value);
                renumber |= value < 1
                        || !isNative && value > Integer.MAX_VALUE
                        || oldSlots > 0 && (value - 1) / oldSlots != bunch(block, i);
            }
        });
        slots = oldSlots > 0
                ? Math.max(
                        oldSlots,
                        used.values().stream().mapToLong(count -> count).max().orElse(0))
                : 0;
        if (renumber) {
            largest = used.entrySet().stream()
                    .mapToLong(bunch -> bunch.getKey() * slots + bunch.getValue())
                    .max()
                    .orElse(0);
        }
        if (renumber && id >= 0) {
            beam.note("particleID is numbered anew, to suit elegant");
        }
        used.clear();
    }

    long slotsPerBunch() {
        return slots;
    }

    boolean needs64Bits() {
        return largest > Integer.MAX_VALUE;
    }

    /** The id of the next row; rows have to come in order. */
    long next(ParticleBlock block, int row) {
        return renumber
                ? bunch(block, row) * slots + used.merge(bunch(block, row), 1L, Long::sum)
                : block.records()[id][row];
    }

    private long bunch(ParticleBlock block, int row) {
        return oldSlots > 0 && id >= 0
                ? Math.max(0, block.records()[parentId >= 0 ? parentId : id][row] - 1) / oldSlots
                : 0;
    }
}
