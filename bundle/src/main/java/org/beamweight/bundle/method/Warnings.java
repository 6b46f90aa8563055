package org.beamweight.bundle.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.beam.Traits;
import org.beamweight.bundle.method.bunch.Population;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.correct.MomentCorrection;
import org.beamweight.bundle.method.promise.Misses;

/** Says where a request was more than the source supports, or a promise could not be kept. */
final class Warnings {
    /** The promise for the means and the sigma matrix, in sigmas. */
    private static final double EXACT = 1e-9;

    /** The promise for the energy, its spread, the emittances and the Twiss parameters. */
    private static final double KEPT = 1e-6;

    /** In sigmas rms. From here on, the correction's errors in slices and tails rival those of the choice. */
    private static final double LARGE_CORRECTION = 0.02;

    /** The error of a bunch's charge with 17 particles, below which its emittance is mostly noise. */
    private static final double BUNCH_TOLERANCE = 0.03;

    /** One unit of charge in a few hundred ions, which is the best that whole particles allow there. */
    private static final double CHARGE_TOLERANCE = 2e-3;

    /** Growth of the equivalent count from which a split is warned of. Rounding alone can raise it a little. */
    private static final double SPLITTING = 1.01;

    /** The same where the count does not grow. Repeated calls with one weight function let it wander this much. */
    private static final double RESHUFFLING = 1.25;

    /** Gives far particles copies in proportion to their share of the variance. */
    private static final String HALO_WEIGHTS = "1/(1+(r/3)^2)";

    private Warnings() {}

    static List<String> aboutCounts(ReweightResult result) {
        List<String> warnings = new ArrayList<>();
        double supported = result.before().equivalentCount();
        double limit = result.after().liveCount() > result.before().liveCount() ? SPLITTING : RESHUFFLING;
        if (result.after().equivalentCount() > limit * supported
                && result.distinctParents() < result.after().liveCount()) {
            warnings.add(format(
                    "the source has an equivalent count of only %,.0f; splitting adds no information, and with clones"
                            + " taken as one the result counts as %,.0f",
                    supported, result.independentCount()));
        }
        return warnings;
    }

    /** What the final correction has missed, and why. */
    static List<String> aboutPromises(PhaseSpace space, Chosen chosen, Readings readings, ReweightResult result) {
        Census before = chosen.census();
        Census after = readings.census();
        boolean spans = new Frame(readings.moments()).rank()
                >= new Frame(chosen.source().moments()).rank();
        List<String> missed = new ArrayList<>();
        if (result.momentError() > EXACT) {
            missed.add("its moments are off by up to " + plain(result.momentError()) + " sigma");
        }
        double energy = Misses.ofEnergy(after, before);
        if (energy > KEPT) {
            missed.add("its mean energy or energy spread is off by " + plain(100 * energy) + "%");
        }
        double optics = Misses.ofOptics(after, before);
        if (optics > KEPT) {
            missed.add("its emittances or Twiss parameters are off by up to " + plain(100 * optics) + "%");
        }
        List<String> warnings = new ArrayList<>();
        if (!missed.isEmpty()) {
            Optional<String> cut = spans && (optics > KEPT || energy > KEPT)
                    ? Stragglers.cut(space, chosen.copies().parents(), before.outermost())
                    : Optional.empty();
            warnings.add(explained(String.join(", and ", missed), chosen, result, spans, cut));
        }
        if (result.correction() > LARGE_CORRECTION) {
            warnings.add(format(
                    "the final correction moved particles by %.2g sigma rms, which can distort slices and tails;"
                            + " ask for more particles, or for weights that favour the halo",
                    result.correction()));
        }
        return warnings;
    }

    private static String explained(
            String missed, Chosen chosen, ReweightResult result, boolean spans, Optional<String> cut) {
        if (cut.isPresent()) {
            return "the beam has particles with almost no forward momentum, whose slopes px/pz outweigh the others', so "
                    + missed + "; cut them with --where '" + cut.get() + "'";
        }
        List<Population> parts = chosen.populations().parts();
        if (spans && parts.size() > 1) {
            return result.bunches() > 1
                    ? format(
                            "each of the %d bunches keeps its own figures, and whole particles cannot also match the beam as a whole, so %s; more particles make that less",
                            result.bunches(), missed)
                    : format(
                            "%s%% of the charge lies far from the core and widens the beam; the core keeps its own figures, and %,d particles cannot stand for the rest, so for the beam as a whole %s; cut the far ones with --where, or give them more with --weights '%s'",
                            plain(100
                                    * parts.get(1).moments().weight()
                                    / chosen.source().totalWeight()),
                            chosen.copies().countOf(chosen.populations().members()[1]),
                            missed,
                            HALO_WEIGHTS);
        }
        return format(
                "%,d distinct particles cannot %s, so %s%s",
                result.distinctParents(),
                spans ? "match the beam without leaving its bounds or distorting it" : "span the beam",
                missed,
                result.distinctParents() < result.before().liveCount() ? "; ask for more" : "");
    }

    /** A warning about the first bunch that has too few particles to be kept. */
    static Optional<String> aboutBunches(Chosen chosen) {
        Copies beam = chosen.copies();
        int[][] members = chosen.bunches();
        Moments[] sources = chosen.sourceBunches();
        for (int b = 0; b < members.length && members.length > 1; b++) {
            double error = Math.abs(beam.weightOf(members[b]) / sources[b].weight() - 1);
            int particles = beam.countOf(members[b]);
            if (error > BUNCH_TOLERANCE || particles < MomentCorrection.MIN_PARTICLES_TO_MATCH) {
                return Optional.of(format(
                        "one of %d bunches has only %d particles, too few to keep its own charge and emittance"
                                + " (its charge is off by %.1f%%); ask for more",
                        members.length, particles, 100 * error));
            }
        }
        return Optional.empty();
    }

    /** A warning if the chosen mix of charge states has another total charge than the source's. */
    static Optional<String> aboutCharge(Traits traits, Chosen chosen) {
        int charge = traits.charge();
        if (charge < 0) {
            return Optional.empty();
        }
        Moments before = chosen.census().traits();
        Moments after = Moments.of(
                chosen.copies().parents().traits, chosen.copies().parents().weights());
        // The rms charge stands in for the mean, which is zero in a neutral mixture.
        double error =
                Math.abs(after.meanMinus(before, charge)) / Math.hypot(before.mean(charge), before.sigma(charge));
        return error > CHARGE_TOLERANCE
                ? Optional.of(format(
                        "so few particles cannot keep the mix of charge states, and the charge is off by %s%%; ask for more",
                        plain(100 * error)))
                : Optional.empty();
    }

    /** The paper's jitter knows no bounds, and stays as it was published. So what it makes impossible is reported. */
    static List<String> aboutValidRanges(BeamDescription description, Readings readings) {
        List<String> warnings = new ArrayList<>();
        for (int c = 0; c < description.coordinates().size(); c++) {
            long invalid = readings.invalid(c);
            if (invalid > 0) {
                warnings.add(format(
                        "%,d particles have a value of %s that no particle can have; the default method keeps to the"
                                + " valid range",
                        invalid, description.coordinates().get(c).name()));
            }
        }
        return warnings;
    }

    /** Two digits, with no exponent. */
    private static String plain(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(2)).toPlainString() : "over 100";
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
