package org.beamweight.bundle.method.choose;

import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.bunch.Population;
import org.beamweight.bundle.method.bunch.Populations;
import org.beamweight.bundle.scan.Survey;

/**
 * The source particles that are kept, and their copies.
 *
 * @param drawn the chosen particles, and what was learnt of the source
 * @param populations with the parents of each
 * @param passedOver coordinates of a sample of the pool, which show more of the source's outline than the chosen do
 */
public record Chosen(Drawn drawn, Copies copies, Populations populations, double[][] passedOver) {
    /** All that was drawn, as one population. */
    public static Chosen all(Drawn drawn) {
        Candidates parents = drawn.candidates();
        Population whole = new Population(0, false, drawn.source().moments(), drawn.census());
        return new Chosen(
                drawn,
                Copies.of(parents, drawn.source().totalWeight()),
                new Populations(List.of(whole), new int[][] {Indices.all(parents.size)}),
                new double[parents.x.length][0]);
    }

    public Survey source() {
        return drawn.source();
    }

    public Census census() {
        return drawn.census();
    }

    /** The parents of each bunch, with those of its spray. */
    public int[][] bunches() {
        return populations.wholeBunches().members();
    }

    /** The source's moments in each bunch, with its spray. */
    public Moments[] sourceBunches() {
        return populations.wholeBunches().parts().stream()
                .map(Population::moments)
                .toArray(Moments[]::new);
    }

    /** Where the new particles may go. */
    public Bounds bounds(PhaseSpace space) {
        return new Bounds(
                space, source(), copies.size(), census().outermost(), List.of(copies.parents().x, passedOver));
    }
}
