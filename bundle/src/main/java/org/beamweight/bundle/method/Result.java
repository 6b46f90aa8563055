package org.beamweight.bundle.method;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Smoothing;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.inherit.Offspring;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.method.promise.Misses;

/** The outcome of {@link Reweighting}. */
record Result(
        Offspring offspring,
        BeamMoments before,
        BeamMoments after,
        Optional<BeamEnergy> energyBefore,
        Optional<BeamEnergy> energyAfter,
        int distinctParents,
        double independentCount,
        int bunches,
        List<Smoothing> cutoffs,
        double correction,
        double momentError,
        List<String> warnings)
        implements ReweightResult {
    /** A result without its warnings, which are drawn from it. */
    static Result of(Chosen chosen, List<Placing> placing, Offspring offspring, Readings readings, double correction) {
        Copies copies = chosen.copies();
        return new Result(
                offspring,
                chosen.source(),
                NewMoments.of(copies, offspring.lostCount(), readings.moments()),
                chosen.census().energy(),
                readings.census().energy(),
                copies.parents().size,
                copies.independentCount(),
                chosen.bunches().length,
                placing.stream().flatMap(step -> step.cutoffs().stream()).toList(),
                correction,
                Misses.ofMoments(readings.moments(), chosen.source().moments()),
                List.of());
    }

    @Override
    public ArraySource particles() {
        return offspring.arrays();
    }

    @Override
    public ParticleSource asSource() {
        return offspring.blocks();
    }

    @Override
    public long parent(int row) {
        return parents(row, 1)[0];
    }

    @Override
    public long[] parents(long firstRow, int rows) {
        return offspring.parents(firstRow, rows);
    }

    Result withWarnings(List<String> all) {
        return new Result(
                offspring,
                before,
                after,
                energyBefore,
                energyAfter,
                distinctParents,
                independentCount,
                bunches,
                cutoffs,
                correction,
                momentError,
                List.copyOf(all));
    }
}
