package org.beamweight.bundle.edit;

import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.bundle.cut.Foreign;

/** A beam with one more coordinate or record after its own, which holds zeros. */
record Widened(BeamDescription description, ParticleSource source) implements ParticleSource {
    /** Gives a beam that is at one plane a z for each particle, or one that is at one time a t. */
    static ParticleSource by(Quantity zOrT, ParticleSource source) {
        BeamDescription beam = source.description();
        Kinematics kinematics = new Kinematics(beam);
        Coordinate added =
                Coordinate.of(zOrT).withOffset(zOrT == Quantity.Z ? kinematics.originZ() : kinematics.originT());
        return new Widened(
                Foreign.of(beam)
                        .coordinates(Stream.concat(beam.coordinates().stream(), Stream.of(added))
                                .toList())
                        .build(),
                source);
    }

    static ParticleSource by(ParticleRecord added, ParticleSource source) {
        BeamDescription beam = source.description();
        return new Widened(
                Foreign.of(beam)
                        .records(Stream.concat(beam.records().stream(), Stream.of(added))
                                .toList())
                        .build(),
                source);
    }

    /** Copies the first rows of a block into one that has at least its columns, and clears the others. */
    static void copy(ParticleBlock from, int rows, ParticleBlock to) {
        System.arraycopy(from.weights(), 0, to.weights(), 0, rows);
        System.arraycopy(from.status(), 0, to.status(), 0, rows);
        for (int c = 0; to.content().hasCoordinates() && c < to.coordinates().length; c++) {
            double[] column = c < from.coordinates().length ? from.coordinates()[c] : new double[rows];
            System.arraycopy(column, 0, to.coordinates()[c], 0, rows);
        }
        for (int r = 0; to.content().hasRecords() && r < to.records().length; r++) {
            long[] column = r < from.records().length ? from.records()[r] : new long[rows];
            System.arraycopy(column, 0, to.records()[r], 0, rows);
        }
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        ParticleBlock raw = new ParticleBlock(source.description(), rows, block.content());
        source.read(firstRow, rows, raw);
        copy(raw, rows, block);
    }
}
