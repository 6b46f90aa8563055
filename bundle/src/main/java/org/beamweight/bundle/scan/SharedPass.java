package org.beamweight.bundle.scan;

import java.io.Serializable;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;

/**
 * Two passes over one reading of a beam.
 *
 * @param rider sees every block first, and must not change it. It needs no more than the coordinates.
 * @param main chooses the blocks' size and content, which has to include the coordinates
 */
public record SharedPass<R extends Serializable, M extends Serializable>(Pass<R> rider, Pass<M> main)
        implements Pass<SharedPass.Results<R, M>> {
    /** The partial results of both. */
    public record Results<R extends Serializable, M extends Serializable>(R rider, M main) implements Serializable {}

    @Override
    public ParticleBlock.Content content() {
        return main.content();
    }

    @Override
    public ParticleBlock newBlock(BeamDescription beam) {
        return main.newBlock(beam);
    }

    @Override
    public Results<R, M> start(int segment) {
        return new Results<>(rider.start(segment), main.start(segment));
    }

    @Override
    public void add(Results<R, M> results, long firstRow, int rows, ParticleBlock block) {
        rider.add(results.rider, firstRow, rows, block);
        if (main.needs(firstRow, rows)) {
            main.add(results.main, firstRow, rows, block);
        }
    }
}
