package org.beamweight.bundle.method;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.api.stats.BeamMoments;

/** The outcome of {@link Reweighting}. */
record Result(
        Delivery delivery,
        BeamMoments before,
        BeamMoments after,
        Optional<BeamEnergy> energyBefore,
        Optional<BeamEnergy> energyAfter,
        int distinctParents,
        double independentCount,
        int bunches,
        double correction,
        double momentError,
        List<String> warnings)
        implements ReweightResult {
    @Override
    public ArraySource particles() {
        return delivery.arrays();
    }

    @Override
    public ParticleSource asSource() {
        return delivery.blocks();
    }

    @Override
    public long parent(int row) {
        return parents(row, 1)[0];
    }

    @Override
    public long[] parents(long firstRow, int rows) {
        return delivery.parents(firstRow, rows);
    }

    Result withWarnings(List<String> all) {
        return new Result(
                delivery,
                before,
                after,
                energyBefore,
                energyAfter,
                distinctParents,
                independentCount,
                bunches,
                correction,
                momentError,
                List.copyOf(all));
    }
}
