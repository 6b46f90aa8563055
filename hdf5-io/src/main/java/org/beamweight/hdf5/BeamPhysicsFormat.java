package org.beamweight.hdf5;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.Dialect;
import org.osgi.service.component.annotations.Component;

/** openPMD 2.0 with the BeamPhysics extension, which holds both z and time and so needs no drift. */
@Component(service = ParticleFormat.class)
public final class BeamPhysicsFormat extends DialectFormat {
    public BeamPhysicsFormat() {
        super(Dialect.BEAM_PHYSICS);
    }

    @Override
    public Sampling sampling() {
        return Sampling.ANY;
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (beams.stream().anyMatch(beam -> !isNative(beam.description()) && variesInZ(beam))) {
            options.notes().accept("the bunch is spread in z, which Bmad ignores; for Bmad, use --to bmad");
        }
        super.write(file, beams, options);
    }

    private static boolean variesInZ(ParticleSource beam) {
        int rows = (int) Math.min(beam.description().count(), ParticleBlock.DEFAULT_CAPACITY);
        ParticleBlock block = new ParticleBlock(beam.description(), rows, ParticleBlock.Content.COORDINATES);
        beam.read(0, rows, block);
        int z = beam.description().indexOf(Quantity.Z);
        return z >= 0
                && IntStream.range(0, rows)
                                .filter(block::isLive)
                                .mapToDouble(i -> block.coordinates()[z][i])
                                .distinct()
                                .limit(2)
                                .count()
                        > 1;
    }
}
