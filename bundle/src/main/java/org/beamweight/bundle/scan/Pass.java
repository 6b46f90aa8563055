package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.function.IntConsumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/**
 * One streaming pass, which reduces each segment of a beam to a partial result. A segment's result depends on its
 * rows alone, so segments can run in any order, on any machine, and more than once.
 *
 * @param <A> the partial result
 */
public interface Pass<A extends Serializable> extends Serializable {
    /** Large enough that the cost of a read call vanishes, and small enough for the processor's cache. */
    int BLOCK_ROWS = 16_384;

    ParticleBlock.Content content();

    /** An empty result for a segment. */
    A start(int segment);

    /** Adds the next rows of the segment. The block may be overwritten. */
    void add(A result, long firstRow, int rows, ParticleBlock block);

    /** False spares the reading of these rows. */
    default boolean needs(long firstRow, int rows) {
        return true;
    }

    /** A block for {@link #scan}. Sums are grouped by block, so its size is part of the method. */
    default ParticleBlock newBlock(BeamDescription beam) {
        return new ParticleBlock(beam, (int) Math.min(BLOCK_ROWS, beam.count()), content());
    }

    /** Runs this pass over one segment. {@code afterBlock} is told the number of rows in each block. */
    default A scan(ParticleSource source, int segment, ParticleBlock block, IntConsumer afterBlock) {
        Segments segments = new Segments(source.description().count());
        long end = segments.start(segment + 1);
        int capacity = block.capacity();
        A result = start(segment);
        for (long first = segments.start(segment); first < end; first += capacity) {
            int rows = (int) Math.min(capacity, end - first);
            if (needs(first, rows)) {
                source.read(first, rows, block);
                add(result, first, rows, block);
            }
            afterBlock.accept(rows);
        }
        return result;
    }
}
