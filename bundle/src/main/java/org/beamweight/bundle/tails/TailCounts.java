package org.beamweight.bundle.tails;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.beamweight.api.stats.Tail;

/** The tails of one beam, as they were counted. It does not hold the beam. */
public final class TailCounts {
    /** The tails have 10^-2 of the charge, 10^-3, and so on. */
    private static final int FIRST_DECADE = 2;

    private static final int LAST_DECADE = 12;

    /** A beam holds a tail that has an equivalent count of ten, less some room for rounding. */
    static final double MIN_HELD = 9.99;

    private final TailPass pass;
    private final List<List<TailHistogram.Beyond>> edges;
    private final double totalWeight;

    TailCounts(TailPass pass, TailHistogram[] histograms, double totalWeight) {
        this.pass = pass;
        edges = Stream.of(histograms).map(TailHistogram::inwards).toList();
        this.totalWeight = totalWeight;
    }

    /** Each tail that this beam holds, beside what another beam has beyond the same edge. */
    public List<Tail> beside(TailCounts after) {
        List<Tail> tails = new ArrayList<>();
        for (int a = 0; a < edges.size(); a++) {
            TailAmplitude amplitude = amplitudes().get(a);
            boolean comparable =
                    after.pass.kinematics().missing(amplitude.variable()).isEmpty()
                            && (amplitude.slope() == null
                                    || after.pass
                                            .kinematics()
                                            .missing(amplitude.slope().variable())
                                            .isEmpty());
            for (int decade = FIRST_DECADE; decade <= LAST_DECADE && comparable; decade++) {
                double level = Double.parseDouble("1e-" + decade);
                Optional<TailHistogram.Beyond> held =
                        nearest(a, level).filter(edge -> edge.equivalentCount() >= MIN_HELD);
                if (held.isPresent()) {
                    tails.add(tail(a, level, held.get(), after));
                }
            }
        }
        return tails;
    }

    /** By quantity, the amplitude in rms sizes beyond which this share of the charge lies, or NaN. */
    public Map<String, Double> amplitudesAt(double share) {
        Map<String, Double> found = new LinkedHashMap<>();
        for (int a = 0; a < edges.size(); a++) {
            TailAmplitude amplitude = amplitudes().get(a);
            found.put(
                    amplitude.name(),
                    nearest(a, share)
                            .map(edge -> Math.sqrt(edge.overFloor() * amplitude.floor()))
                            .orElse(Double.NaN));
        }
        return found;
    }

    TailPass pass() {
        return pass;
    }

    List<TailAmplitude> amplitudes() {
        return List.of(pass.amplitudes());
    }

    /** The mean over the whole beam of a function of the squared amplitude, taken as zero below the floor. */
    double meanInTail(TailAmplitude amplitude, DoubleUnaryOperator function) {
        double sum = 0;
        double outside = 0;
        for (TailHistogram.Beyond edge : edges.get(amplitudes().indexOf(amplitude))) {
            sum += (edge.weight() - outside) * function.applyAsDouble(edge.overFloor() * amplitude.floor());
            outside = edge.weight();
        }
        return sum / totalWeight;
    }

    private Tail tail(int index, double level, TailHistogram.Beyond edge, TailCounts after) {
        TailAmplitude amplitude = amplitudes().get(index);
        TailHistogram.Beyond left = new TailHistogram.Beyond(edge.bin(), edge.overFloor(), 0, 0, 0);
        for (TailHistogram.Beyond theirs : after.edges.get(index)) {
            left = theirs.bin() >= edge.bin() ? theirs : left;
        }
        double squared = edge.overFloor() * amplitude.floor();
        return new Tail(
                amplitude.name(),
                level,
                amplitude.valueSI(squared),
                Math.sqrt(squared),
                edge.weight() / totalWeight,
                left.weight() / after.totalWeight,
                edge.count(),
                left.count());
    }

    /** The edge that has most nearly this share beyond it, if one is within a factor of 3. */
    private Optional<TailHistogram.Beyond> nearest(int index, double share) {
        TailHistogram.Beyond best = null;
        double bestRatio = 3;
        for (TailHistogram.Beyond edge : edges.get(index)) {
            double ratio = edge.weight() / totalWeight / share;
            if (Math.max(ratio, 1 / ratio) < bestRatio) {
                bestRatio = Math.max(ratio, 1 / ratio);
                best = edge;
            }
        }
        return Optional.ofNullable(best);
    }
}
