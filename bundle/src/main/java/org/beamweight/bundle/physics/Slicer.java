package org.beamweight.bundle.physics;

import java.util.Arrays;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.stats.Tally;

/** Sorts the rows of a beam into slices with given edges. */
public final class Slicer implements Tally<Slicer> {
    private final Kinematics kinematics;
    private final int column;
    private final double[] edges;
    private final SliceSums sums;

    /** Slice s has the values of this one of the {@link StateColumns} from {@code edges[s]} up to {@code edges[s + 1]}. */
    public Slicer(Kinematics kinematics, int column, double[] edges) {
        this.kinematics = kinematics;
        this.column = column;
        this.edges = edges;
        sums = new SliceSums(edges.length - 1);
    }

    public SliceSums sums() {
        return sums;
    }

    @Override
    public Slicer empty() {
        return new Slicer(kinematics, column, edges);
    }

    @Override
    public void add(long firstRow, int rows, ParticleBlock block) {
        int live = block.compact(rows, false);
        double[][] state = StateColumns.of(kinematics.of(block.coordinates(), live));
        int[] slices = new int[live];
        for (int i = 0; i < live; i++) {
            int found = Arrays.binarySearch(edges, state[column][i]);
            int slice = found < 0 ? -found - 2 : found;
            slices[i] = slice < sums.size() ? slice : -1;
        }
        sums.add(slices, state, block.weights());
    }

    @Override
    public void merge(Slicer part) {
        sums.merge(part.sums);
    }
}
