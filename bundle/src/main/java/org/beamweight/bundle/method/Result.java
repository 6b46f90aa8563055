package org.beamweight.bundle.method;

import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamMoments;

/** The outcome of {@link Reweighting}. */
record Result(
        ArraySource particles,
        long[] parents,
        BeamMoments before,
        BeamMoments after,
        int distinctParents,
        double independentCount,
        int bunches,
        double correction,
        double momentError,
        List<String> warnings)
        implements ReweightResult {
    @Override
    public long parent(int row) {
        return parents[row];
    }

    Result withWarnings(List<String> all) {
        return new Result(
                particles,
                parents,
                before,
                after,
                distinctParents,
                independentCount,
                bunches,
                correction,
                momentError,
                List.copyOf(all));
    }
}
