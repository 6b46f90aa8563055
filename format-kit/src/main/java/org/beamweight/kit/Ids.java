package org.beamweight.kit;

import java.util.List;
import java.util.LongSummaryStatistics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;

/** The ids of an outgoing beam, for codes that count particles from 1 in integers of 32 bits. */
public final class Ids {
    /** The records of a beam that has only ids. */
    public static final List<ParticleRecord> RECORD =
            List.of(new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED));

    private final int record;

    /** Takes the beam's own ids if all fit, and else the numbers of the rows. Names the other records as dropped. */
    public Ids(Outgoing beam) {
        beam.noteDropped(held -> held.name().equals(ParticleRecord.ID));
        int own = beam.beam().indexOfRecord(ParticleRecord.ID);
        LongSummaryStatistics range = new LongSummaryStatistics();
        if (own >= 0) {
            beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> range.accept(block.records()[own][i]));
        }
        boolean fit = range.getMin() >= 1 && range.getMax() <= Integer.MAX_VALUE;
        if (!fit) {
            beam.note("the particles are numbered afresh, since ids have to lie between 1 and " + Integer.MAX_VALUE);
        }
        record = fit ? own : -1;
    }

    /** The id of a row of a block, whose number in the file counts from 0. */
    public long of(ParticleBlock block, int row, long number) {
        return record < 0 ? number + 1 : block.records()[record][row];
    }
}
