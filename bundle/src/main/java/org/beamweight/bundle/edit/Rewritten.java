package org.beamweight.bundle.edit;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/** A view that changes the coordinates of each block in place. */
record Rewritten(BeamDescription description, ParticleSource source, ParticleSource.BlockVisitor change)
        implements ParticleSource {
    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        source.read(firstRow, rows, block);
        if (block.content().hasCoordinates()) {
            change.visit(firstRow, rows, block);
        }
    }
}
