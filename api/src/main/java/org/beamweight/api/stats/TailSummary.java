package org.beamweight.api.stats;

import java.util.List;
import java.util.Optional;

/**
 * What a reweighting did to the tails.
 *
 * @param tails each that the source holds, from a hundredth of the charge downwards. A plasma has none.
 * @param advice how to keep those that are {@link Tail#isLost lost}, if any is
 * @since 1.2.0
 */
public record TailSummary(List<Tail> tails, Optional<Advice> advice) {
    public static final TailSummary NONE = new TailSummary(List.of(), Optional.empty());

    /**
     * Two ways to keep all the tails.
     *
     * @param weights a weight function that keeps them with {@code count} particles
     * @param count the result's own count, unless that is too small even so
     * @param equalCount the count that it takes with equal weights
     */
    public record Advice(String weights, long count, long equalCount) {}

    public TailSummary {
        tails = List.copyOf(tails);
    }
}
