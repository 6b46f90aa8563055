package org.beamweight.bundle.method.choose;

import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.scan.Survey;

/**
 * The source particles that are kept, and their copies.
 *
 * @param drawn the chosen particles, and what was learnt of the source
 * @param bunches the parents of each bunch
 * @param sourceBunches the source's moments in each bunch
 * @param passedOver coordinates of a sample of the pool, which show more of the source's outline than the chosen do
 */
public record Chosen(Drawn drawn, Copies copies, int[][] bunches, Moments[] sourceBunches, double[][] passedOver) {
    /** All that was drawn, as one bunch. */
    public static Chosen all(Drawn drawn) {
        Candidates parents = drawn.candidates();
        return new Chosen(
                drawn,
                Copies.of(parents, drawn.source().totalWeight()),
                new int[][] {Indices.all(parents.size)},
                new Moments[] {drawn.source().moments()},
                new double[parents.x.length][0]);
    }

    public Survey source() {
        return drawn.source();
    }

    public Census census() {
        return drawn.census();
    }

    /** Where the new particles may go. */
    public Bounds bounds(PhaseSpace space) {
        return new Bounds(space, source(), census().outermost(), List.of(copies.parents().x, passedOver));
    }
}
