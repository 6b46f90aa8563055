package org.beamweight.kit;

import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ReadOptions;

/**
 * Tells the two meanings of a status of 0 apart. In openPMD-beamphysics the particle waits at a cathode, and in Cheetah
 * and many scripts it is lost. Only its energy shows which.
 */
public final class ZeroStatus {
    /** The highest kinetic energy at a cathode. Cathodes emit at a few eV, and secondaries have some tens. */
    private static final double CATHODE_JOULES = 1e3 * Units.E;

    private ZeroStatus() {}

    /**
     * The beam with its waiting rows lost, if they are too fast to wait. It is for a beam that has rows in flight too,
     * since one that is injected as a whole may have any energy.
     *
     * @param waitingRow a row that was read as {@link ParticleBlock#NOT_EMITTED}
     */
    public static ParticleSource resolve(ParticleSource source, long waitingRow, ReadOptions options) {
        BeamDescription beam = source.description();
        ParticleBlock row = new ParticleBlock(beam, 1, ParticleBlock.Content.COORDINATES);
        source.read(waitingRow, 1, row);
        // If the particle is unknown: a momentum means less energy for a heavy particle, and a velocity for a light
        // one.
        boolean slow = Stream.of(Species.ELECTRON, Species.PROTON)
                .anyMatch(guess -> kineticJoules(beam, options, guess, row) <= CATHODE_JOULES);
        if (slow || !new Kinematics(beam).hasMomentum()) {
            return source;
        }
        String note = "particles of status 0 are taken as lost, as Cheetah means it, since they are too fast to wait at"
                + " a cathode";
        options.notes().accept(note);
        return new Lost(source);
    }

    private static double kineticJoules(BeamDescription beam, ReadOptions options, Species guess, ParticleBlock row) {
        Species species = options.particle().or(beam::species).orElse(guess);
        return new Kinematics(beam.toBuilder().species(species).build())
                .of(row.coordinates(), 1)
                .get(Variable.KINETIC_ENERGY)[0];
    }

    private record Lost(ParticleSource source) implements ParticleSource {
        @Override
        public BeamDescription description() {
            return source.description();
        }

        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            source.read(firstRow, rows, block);
            byte[] status = block.status();
            for (int i = 0; i < rows; i++) {
                status[i] = status[i] == ParticleBlock.NOT_EMITTED ? ParticleBlock.LOST : status[i];
            }
        }
    }
}
