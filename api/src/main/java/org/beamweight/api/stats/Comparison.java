package org.beamweight.api.stats;

import java.util.List;

/**
 * The figures of two beams side by side.
 *
 * @param first the first beam, drifted if only one of the two is a snapshot
 * @param sigmaNames the coordinates that vary in the first beam: Cartesian ones where both beams have momenta
 * @param sigmaDifference the change of each sigma-matrix entry over the first beam's two sizes, row by row
 * @param tails those that the first beam holds, with the second beam as "after"
 * @since 1.2.0
 */
public record Comparison(
        Inspection first,
        Inspection second,
        List<String> sigmaNames,
        List<List<Double>> sigmaDifference,
        List<Tail> tails) {
    public Comparison {
        sigmaNames = List.copyOf(sigmaNames);
        sigmaDifference = sigmaDifference.stream().map(List::copyOf).toList();
        tails = List.copyOf(tails);
    }

    /** The second beam's value less the first's, in units of the first's standard error; NaN where that has none. */
    public double significance(Statistic ofFirst) {
        double other = second.measurement().value(ofFirst.key());
        return ofFirst.uncertainty() > 0 ? (other - ofFirst.value()) / ofFirst.uncertainty() : Double.NaN;
    }
}
