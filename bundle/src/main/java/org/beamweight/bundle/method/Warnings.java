package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;

/** Says where a request was more than the source supports, or a promise could not be kept. */
final class Warnings {
    private static final double EXACT = 1e-9;
    private static final double LARGE_CORRECTION = 0.02;
    private static final double BUNCH_TOLERANCE = 0.03;

    private Warnings() {}

    static List<String> about(ReweightResult result, ReweightRequest request) {
        List<String> warnings = new ArrayList<>();
        double supported = result.before().equivalentCount();
        if (result.after().equivalentCount() > 1.01 * supported
                && result.distinctParents() < result.after().liveCount()) {
            warnings.add(format(
                    "the source has an equivalent count of only %,.0f; splitting adds no information, and with clones"
                            + " taken as one the result counts as %,.0f",
                    supported, result.independentCount()));
        }
        if (request.exactMoments() && result.momentError() > EXACT) {
            warnings.add(format(
                    "%,d distinct particles cannot span the beam, so its moments are off by up to %.2g sigma; ask for more",
                    result.distinctParents(), result.momentError()));
        }
        if (result.correction() > LARGE_CORRECTION) {
            warnings.add(format(
                    "the final correction moved particles by %.2g sigma rms, which can distort slices and tails;"
                            + " ask for more particles, or for weights that favour the halo",
                    result.correction()));
        }
        return warnings;
    }

    /** A warning about the first bunch that has too few particles to be kept. */
    static Optional<String> aboutBunches(Copies beam, BalancedSelection selection) {
        int[][] members = selection.bunches().members(beam.parents());
        for (int b = 0; b < members.length && members.length > 1; b++) {
            double error = Math.abs(beam.weightOf(members[b]) / selection.sourceMoments()[b].weight() - 1);
            int particles = beam.rowsOf(members[b]).length;
            if (error > BUNCH_TOLERANCE || particles < Finish.MIN_PARTICLES_TO_MATCH) {
                return Optional.of(format(
                        "one of %d bunches has only %d particles, too few to keep its own charge and emittance"
                                + " (its charge is off by %.1f%%); ask for more",
                        members.length, particles, 100 * error));
            }
        }
        return Optional.empty();
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
