package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The wavelength below which structure is removed, as a share of the bunch's length. One value holds in general, and
 * shorter ones in windows about spikes and edges.
 *
 * @param details those with a shorter wavelength than the general one
 */
record Cutoff(double general, List<Detail> details) {
    /**
     * One more octave of wavelengths, which is kept near some places.
     *
     * @param centres the s of those places, in ascending order
     */
    record Detail(double cutoff, double[] centres) {
        /** In cut-offs from a centre: how far the octave is kept whole, and how far it is kept at all. */
        private static final double WHOLE = 2.5;

        private static final double REACH = 5;

        /** The share of the octave that is kept at s. */
        double window(double s) {
            int found = Arrays.binarySearch(centres, s);
            int above = Math.min(centres.length - 1, found >= 0 ? found : -found - 1);
            double distance = Math.min(Math.abs(centres[above] - s), Math.abs(s - centres[Math.max(0, above - 1)]));
            double inside = Math.max(0, Math.min(1, (REACH - distance / cutoff) / (REACH - WHOLE)));
            return inside * inside * inside * (10 + inside * (6 * inside - 15));
        }

        private Detail and(Detail other) {
            DoubleStream both = DoubleStream.concat(Arrays.stream(centres), Arrays.stream(other.centres));
            return new Detail(cutoff, both.sorted().toArray());
        }
    }

    Cutoff {
        details = details.stream().filter(detail -> detail.cutoff < general).toList();
    }

    static Cutoff everywhere(double wavelength) {
        return new Cutoff(wavelength, List.of());
    }

    /** The cut-off that keeps what either this or the other keeps. */
    Cutoff and(Cutoff other) {
        Map<Double, Detail> octaves = new TreeMap<>();
        Stream.concat(details.stream(), other.details.stream())
                .forEach(detail -> octaves.merge(detail.cutoff, detail, Detail::and));
        return new Cutoff(Math.min(general, other.general), List.copyOf(octaves.values()));
    }

    double shortest() {
        return details.stream().mapToDouble(Detail::cutoff).min().orElse(general);
    }

    double at(double s) {
        double shortest = general;
        for (Detail detail : details) {
            shortest = detail.window(s) > 0 ? Math.min(shortest, detail.cutoff) : shortest;
        }
        return shortest;
    }

    /** A function on a {@link Grid}, without what is shorter than the cut-off. */
    double[] filter(double[] function) {
        double[] modes = Grid.modes(function);
        double[] kept = Grid.lowPass(modes, general);
        addDetails(modes, 1, kept);
        return kept;
    }

    /** A function on a {@link Grid}, without what the windows keep of it. */
    double[] withoutDetails(double[] function) {
        double[] rest = function.clone();
        if (!details.isEmpty()) {
            addDetails(Grid.modes(function), -1, rest);
        }
        return rest;
    }

    private void addDetails(double[] modes, int sign, double[] sum) {
        for (Detail detail : details) {
            double[] fine = Grid.lowPass(modes, detail.cutoff);
            double[] coarse = Grid.lowPass(modes, Math.min(general, 2 * detail.cutoff));
            for (int node = 0; node < sum.length; node++) {
                sum[node] += sign * detail.window(node / (sum.length - 1.0)) * (fine[node] - coarse[node]);
            }
        }
    }
}
