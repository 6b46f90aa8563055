package org.beamweight.bundle.tails;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.beamweight.api.stats.Tail;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.bundle.physics.Range;
import org.beamweight.text.DisplayUnit;

/**
 * Designs the weight function that keeps the tails which a thinning has lost:
 *
 * <pre>h = 1 / min(cap, 1 + sum of (amplitude / scale)^power)</pre>
 *
 * <p>Particles are dealt out in proportion to 1 / h, so a tail with the share s of the charge gets N s / h of them. Each
 * quantity with a lost tail has one term. Its scale gives every tail its particles, and its power is the one that takes
 * fewest from the core. The cap keeps a far stray from taking them all.
 */
public final class HaloWeights {
    /** The particles that each tail is to get, before the tails' own share dilutes them. */
    private static final double TARGET = 45;

    /** A higher count is advised if the tails would dilute each other and the core by more than this factor. */
    private static final double MAX_DILUTION = 1.5;

    /** The powers of the squared amplitude that are tried. */
    private static final double[] POWERS = {0.5, 1, 1.5, 2, 3, 4, 6, 8};

    /** A halo reaches further than a Gaussian's tail by this factor. */
    private static final double HALO_REACH = 1.8;

    /** Between these squared amplitudes a particle is a stray to the frame of the tails, but counts in Jx and Jy. */
    private static final Range STILL_IN_THE_ACTION = new Range(49, 100);

    private final TailCounts source;
    private final long count;
    private final double cap;

    /** One term: (squared amplitude / scale)^power. {@code cost} is its mean over the beam. */
    private record Term(TailAmplitude amplitude, double scale, double power, double cost) {}

    private HaloWeights(TailCounts source, long count, double smallestShare) {
        this.source = source;
        this.count = count;
        cap = roundedUp(Math.max(2, TARGET / (count * smallestShare)));
    }

    /** Empty if no tail is lost with this count. */
    public static Optional<TailSummary.Advice> advise(TailCounts source, List<Tail> tails, long count) {
        if (tails.stream().noneMatch(Tail::isLost)) {
            return Optional.empty();
        }
        double smallestShare =
                tails.stream().mapToDouble(Tail::shareBefore).min().orElseThrow();
        HaloWeights design = new HaloWeights(source, count, smallestShare);
        List<Term> terms = new ArrayList<>();
        for (TailAmplitude amplitude : source.amplitudes()) {
            // A particle's action is at least that of its position, so the action's term serves both.
            List<String> served = source.amplitudes().stream()
                    .filter(other -> other.variable() == amplitude.variable())
                    .map(TailAmplitude::name)
                    .toList();
            List<Tail> own = tails.stream()
                    .filter(tail -> served.contains(tail.quantity()))
                    .toList();
            if (served.get(0).equals(amplitude.name()) && own.stream().anyMatch(tail -> design.boost(tail) > 1)) {
                terms.add(design.cheapest(amplitude, own));
            }
        }
        double dilution = 1 + terms.stream().mapToDouble(Term::cost).sum();
        String sum = terms.stream().map(design::text).collect(Collectors.joining(" + "));
        return Optional.of(new TailSummary.Advice(
                terms.isEmpty() ? "uniform" : "1/min(" + digits(design.cap, 2) + ", 1 + " + sum + ")",
                dilution > MAX_DILUTION ? (long) roundedUp(count * dilution / MAX_DILUTION) : count,
                (long) roundedUp(TailCounts.MIN_HELD / smallestShare)));
    }

    /**
     * Whether some lost tail reaches much further, beyond the last that is left, than a Gaussian's would. The actions do
     * not count: a betatron halo shows in the position too, while the slopes of any slow particle lie far out.
     */
    public static boolean losesHalo(List<Tail> tails) {
        return tails.stream()
                .filter(tail -> tail.isLost() && !tail.quantity().startsWith("J"))
                .anyMatch(lost -> {
                    List<Tail> own = tails.stream()
                            .filter(tail -> tail.quantity().equals(lost.quantity()))
                            .toList();
                    Tail held = own.stream()
                            .filter(tail -> !tail.isLost() && tail.level() > lost.level())
                            .reduce((first, second) -> second)
                            .orElse(own.get(0));
                    double gaussian = Math.sqrt(Math.log(lost.shareBefore()) / Math.log(held.shareBefore()));
                    return lost.edgeSigmas() > HALO_REACH * gaussian * held.edgeSigmas();
                });
    }

    /** The factor by which a tail needs more particles than equal weights give it. */
    private double boost(Tail tail) {
        return TARGET / (count * tail.shareBefore());
    }

    private Term cheapest(TailAmplitude amplitude, List<Tail> tails) {
        return Arrays.stream(POWERS)
                .mapToObj(power -> {
                    double scale = tails.stream()
                            .filter(tail -> boost(tail) > 1)
                            .mapToDouble(tail -> Math.pow(tail.edgeSigmas(), 2) / Math.pow(boost(tail), 1 / power))
                            .min()
                            .orElseThrow();
                    DoubleUnaryOperator term = squared -> Math.min(cap, Math.pow(squared / scale, power));
                    // Below the floor nothing was counted. This is about the mean for a Gaussian core.
                    double core = term.applyAsDouble(amplitude.floor()) / (power + 1) / (power + 1);
                    return new Term(amplitude, scale, power, core + source.meanInTail(amplitude, term));
                })
                .min(Comparator.comparingDouble(Term::cost))
                .orElseThrow();
    }

    private String text(Term term) {
        TailAmplitude amplitude = term.amplitude;
        if (amplitude.slope() != null) {
            double meanSquare = 2
                    + source.meanInTail(
                            amplitude,
                            squared -> squared > STILL_IN_THE_ACTION.low() && squared < STILL_IN_THE_ACTION.high()
                                    ? squared
                                    : 0);
            return "(" + amplitude.name() + "/" + digits(term.scale / meanSquare, 3) + ")^" + digits(term.power, 2);
        }
        String unitSI = amplitude.variable().dimension().unitSI();
        double distance = amplitude.valueSI(term.scale);
        double centre = Math.abs(amplitude.centre());
        int centreDigits = 3 + (int) Math.floor(Math.log10(centre / distance));
        String shift = centreDigits < 1
                ? ""
                : (amplitude.centre() < 0 ? " + " : " - ") + amount(centre, unitSI, centreDigits + 1);
        return "(abs(" + amplitude.name() + shift + ")/" + amount(distance, unitSI, 3) + ")^"
                + digits(2 * term.power, 2);
    }

    private static String amount(double valueSI, String unitSI, int digits) {
        DisplayUnit unit = DisplayUnit.of(unitSI, valueSI);
        return digits(valueSI * unit.perSI(), digits) + unit.unit();
    }

    private static String digits(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** To two digits. */
    private static double roundedUp(double value) {
        return new BigDecimal(value * (1 - 1e-9), new MathContext(2, RoundingMode.UP)).doubleValue();
    }
}
