package org.beamweight.bundle.scan;

import java.util.function.IntConsumer;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import java.io.Serializable;

/**
 * One streaming pass, which reduces each segment of a beam to a partial result. A segment's result depends on its
 * rows alone, so segments can run in any order, on any machine, and more than once.
 *
 * @param <A> the partial result
 */
public interface Pass<A extends Serializable> extends Serializable {
    ParticleBlock.Content content();

    /** An empty result for a segment. */
    A start(int segment);

    /** Adds the next rows of the segment. The block may be overwritten. */
    void add(A result, long firstRow, int rows, ParticleBlock block);

    /** Runs this pass over one segment. {@code afterBlock} is told the number of rows in each block. */
    default A scan(ParticleSource source, int segment, IntConsumer afterBlock) {
        Segments segments = new Segments(source.description().count());
        long end = segments.start(segment + 1);
        int capacity = (int) Math.min(ParticleBlock.DEFAULT_CAPACITY, end - segments.start(segment));
        ParticleBlock block = new ParticleBlock(source.description(), capacity, content());
        A result = start(segment);
        for (long first = segments.start(segment); first < end; first += capacity) {
            int rows = (int) Math.min(capacity, end - first);
            source.read(first, rows, block);
            add(result, first, rows, block);
            afterBlock.accept(rows);
        }
        return result;
    }
}
