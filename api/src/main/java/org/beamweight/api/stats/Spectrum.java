package org.beamweight.api.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * How a beam's live particles are spread over kinetic energy, in equal bins whose edges are round numbers of eV.
 *
 * @since 1.1.0
 */
public record Spectrum(List<Bin> bins) {
    /**
     * The particles from {@code lowJoules} up to {@code highJoules}.
     *
     * @param weight their total weight, in the beam's {@link org.beamweight.api.WeightUnit}
     */
    public record Bin(double lowJoules, double highJoules, long count, double weight) {}

    public Spectrum {
        bins = List.copyOf(bins);
    }

    /** The same with neighbours joined, 2, 5, 10, 20 and so on at a time, until at most {@code maxBins} are left. */
    public Spectrum coarsened(int maxBins) {
        if (bins.size() <= Math.max(2, maxBins)) {
            return this;
        }
        double width = bins.get(0).highJoules - bins.get(0).lowJoules;
        long first = Math.round(bins.get(0).lowJoules / width);
        long last = first + bins.size() - 1;
        long joined = 1;
        for (int step = 0; Math.floorDiv(last, joined) - Math.floorDiv(first, joined) >= Math.max(2, maxBins); step++) {
            joined = step % 3 == 1 ? joined * 5 / 2 : joined * 2;
        }
        List<Bin> coarse = new ArrayList<>();
        for (long start = first - Math.floorMod(first, joined); start <= last; start += joined) {
            List<Bin> part =
                    bins.subList((int) Math.max(0, start - first), (int) Math.min(bins.size(), start + joined - first));
            double low = bins.get(0).lowJoules + (start - first) * width;
            coarse.add(new Bin(
                    start == 0 ? 0 : low,
                    low + joined * width,
                    part.stream().mapToLong(Bin::count).sum(),
                    part.stream().mapToDouble(Bin::weight).sum()));
        }
        return new Spectrum(coarse);
    }
}
