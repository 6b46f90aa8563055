package org.beamweight.api.stats;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The error of a beam's figures against the number of particles that it is thinned to. Each error is relative, and the
 * rms over several seeds.
 *
 * @param counts the counts that were tried, in rising order
 * @param tolerance the relative error that was asked for
 * @param recommendedCount the count from which every figure is within that tolerance
 * @param warnings where the source does not support the tolerance
 * @since 1.2.0
 */
public record Convergence(
        List<Long> counts,
        List<Figure> figures,
        OptionalDouble tolerance,
        OptionalLong recommendedCount,
        List<String> warnings) {
    /**
     * One figure, such as {@code slice_emittance_x}.
     *
     * @param errors its error at each count
     * @param randomErrors the same for random draws of as many particles
     * @param sourceError the source's own statistical error, which no count lowers
     */
    public record Figure(String key, List<Double> errors, List<Double> randomErrors, double sourceError) {
        public Figure {
            errors = List.copyOf(errors);
            randomErrors = List.copyOf(randomErrors);
        }
    }

    public Convergence {
        counts = List.copyOf(counts);
        figures = List.copyOf(figures);
        warnings = List.copyOf(warnings);
    }
}
