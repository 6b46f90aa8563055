package org.beamweight.bundle.method.newbeam;

import java.util.List;
import java.util.Optional;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.scan.Workers;

/** The places of the new particles. They are held in memory, or replayed: made again whenever they are read. */
public sealed interface NewBeam permits HeldBeam, ReplayedBeam {
    /** Makes {@code count} particles, or about as many, from the chosen ones. Each will also have this number of {@code records}. */
    static NewBeam of(PhaseSpace space, Chosen chosen, List<Placing> placing, int count, int records, Workers workers) {
        return ReplayedBeam.suits(count, chosen.source().liveCount())
                ? new ReplayedBeam(space, chosen, placing, records, workers)
                : new HeldBeam(space, chosen, placing, workers);
    }

    /** Refuses a job that cannot fit in the heap, before time is spent on it. */
    static void checkHeap(int count, long liveCount, long poolSize, int dimensions) {
        if (ReplayedBeam.suits(count, liveCount)) {
            HeapBudget.checkParents(liveCount, dimensions);
        } else {
            HeapBudget.check(count, poolSize, dimensions);
        }
    }

    /** Measures the particles as they now are. */
    Readings readings();

    /** Copies the coordinates of some rows to the start of these columns. Several threads may call this at once. */
    void read(int firstRow, int rows, double[][] into);

    /** The particles in memory, if the heap had room to spare for them. Call it once the correction is done. */
    Optional<Particles> heldIfCheap();

    /**
     * The particles in memory. This may be called after the job has ended.
     *
     * @throws org.beamweight.api.BeamweightException if the heap cannot take them and {@code records} more columns
     */
    Particles held(int records);
}
