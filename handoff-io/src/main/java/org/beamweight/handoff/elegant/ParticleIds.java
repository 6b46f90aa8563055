package org.beamweight.handoff.elegant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.RecordUnit;

/**
 * The particleID of each row of a page. elegant takes (id - 1) / IDSlotsPerBunch as the bunch, so if any id would put
 * a particle into another bunch than its own, all are numbered anew within their bunches.
 */
final class ParticleIds {
    /** The record of a train that holds each particle's bunch, from 0. Unlike an id, every copy inherits it. */
    static final String BUNCH = "bunchIndex";

    private final Outgoing beam;
    private final Page source;
    private final int id;
    private final int bunch;
    private final List<ParticleRecord> records;
    private final Map<Long, long[]> used = new HashMap<>();
    private final boolean isTrain;
    private long slots;
    private boolean renumber;
    private long largest;

    private ParticleIds(Outgoing beam) {
        this.beam = beam;
        source = Parameters.page(beam);
        long oldSlots = source.slotsPerBunch();
        boolean isNative = beam.origin(Page.class).isPresent();
        records = beam.beam().records();
        id = beam.beam().indexOfRecord(ParticleRecord.ID);
        bunch = numbersBunches(beam) ? beam.beam().indexOfRecord(BUNCH) : -1;
        renumber = id < 0;
        beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> {
            long own = bunch(block, i);
            count(own);
            if (id >= 0) {
                long value = block.records()[id][i];
                largest = Math.max(largest, value);
                renumber |= value < 1
                        || !isNative && value > Integer.MAX_VALUE
                        || own != (oldSlots > 0 ? (value - 1) / oldSlots : 0);
            }
        });
        isTrain = used.keySet().stream().anyMatch(number -> number > 0);
        long fullest = used.values().stream().mapToLong(count -> count[0]).max().orElse(0);
        slots = oldSlots > 0 || isTrain ? Math.max(oldSlots, fullest) : 0;
    }

    /** The ids of a file's pages. When elegant joins pages, it takes the first one's slots for all, so they share them. */
    static List<ParticleIds> of(List<Outgoing> pages) {
        List<ParticleIds> all = pages.stream().map(ParticleIds::new).toList();
        long most = all.stream().mapToLong(ids -> ids.slots).max().orElse(0);
        all.forEach(ids -> ids.settle(most));
        return all;
    }

    /** The number for the page, or 0 if it needs none. */
    long slotsPerBunch() {
        return slots;
    }

    boolean isTrain() {
        return isTrain;
    }

    /** Whether the ids hold the record {@link #BUNCH}. */
    boolean holdBunches() {
        return bunch >= 0;
    }

    boolean needs64Bits() {
        return largest > Integer.MAX_VALUE;
    }

    /** The id of the next row; rows have to come in order. */
    long next(ParticleBlock block, int row) {
        if (!renumber) {
            return block.records()[id][row];
        }
        long own = bunch(block, row);
        return own * slots + count(own);
    }

    private void settle(long sharedSlots) {
        long oldSlots = source.slotsPerBunch();
        slots = slots > 0 ? sharedSlots : 0;
        renumber |= isTrain && slots != oldSlots;
        if (renumber) {
            largest = used.entrySet().stream()
                    .mapToLong(one -> one.getKey() * slots + one.getValue()[0])
                    .max()
                    .orElse(0);
        }
        if (renumber && id >= 0) {
            beam.note("particleID is numbered anew, to suit elegant");
        }
        if (source.fromScript() && oldSlots > 0 && slots > oldSlots) {
            beam.note(
                    Page.SLOTS + " grows from " + oldSlots + " to " + slots + ". A SCRIPT element keeps the old number,"
                            + " and then sees more bunches than there are; split a file, and load it with &sdds_beam instead");
        }
        used.clear();
    }

    private long count(long number) {
        return ++used.computeIfAbsent(number, key -> new long[1])[0];
    }

    private long bunch(ParticleBlock block, int row) {
        return bunch < 0 ? 0 : (long) RecordUnit.value(records.get(bunch), block.records()[bunch][row]);
    }

    /** A user's own record of that name may hold anything. */
    private static boolean numbersBunches(Outgoing beam) {
        int r = beam.beam().indexOfRecord(BUNCH);
        boolean[] whole = {r >= 0};
        if (whole[0]) {
            ParticleRecord record = beam.beam().records().get(r);
            beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> {
                double value = RecordUnit.value(record, block.records()[r][i]);
                whole[0] &= value >= 0 && value == (int) value;
            });
        }
        return whole[0];
    }
}
