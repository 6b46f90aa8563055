package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/**
 * A histogram of kinetic energy that finds its own range, so that it needs no pass of its own. Its bins are a power of
 * ten of eV wide, and are joined by tens whenever a particle falls outside.
 */
public final class EnergyBins implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A beam then fills from 200 to 2000 of them. */
    private static final int BINS = 2000;

    /** Bins are at least this part of the highest energy, and 1 neV, which is finer than any beam. */
    private static final double FINEST_SHARE = 1e-10;

    private static final int FINEST_DECADE = -9;

    /** More is not finite in eV. */
    private static final double MAX_JOULES = Double.MAX_VALUE * Units.E;

    private int decade = FINEST_DECADE;
    private long first;
    private long last = -1;
    private long[] counts = new long[0];
    private double[] weights = new double[0];

    /** The spectrum of a beam whose rows have been checked, in a pass of its own. */
    public static Optional<Spectrum> of(Scanner scanner) {
        EnergyBins total = new EnergyBins();
        scanner.run("measuring", new BinPass(new Kinematics(scanner.beam())), total::merge);
        return total.spectrum();
    }

    /** Adds the rows that have a weight and a finite energy. */
    void add(double[] joules, double[] rowWeights, int rows) {
        double[] range = range(joules, rowWeights, rows);
        double low = range[0];
        double high = range[1];
        if (low > high) {
            return;
        }
        int wanted = decade;
        while (Math.max(-low, high) * FINEST_SHARE > widthJoules(wanted)) {
            wanted++;
        }
        cover(wanted, (long) Math.floor(low / widthJoules(wanted)), (long) Math.floor(high / widthJoules(wanted)));
        count(joules, rowWeights, rows, 1 / widthJoules(decade));
    }

    void merge(EnergyBins other) {
        if (other.counts.length > 0) {
            cover(other.decade, other.first, other.last);
            addJoined(other.decade, other.first, other.counts, other.weights);
        }
    }

    Optional<Spectrum> spectrum() {
        double width = widthJoules(decade);
        List<Spectrum.Bin> bins = IntStream.range(0, counts.length)
                .mapToObj(b -> new Spectrum.Bin((first + b) * width, (first + b + 1) * width, counts[b], weights[b]))
                .toList();
        return bins.isEmpty() ? Optional.empty() : Optional.of(new Spectrum(bins));
    }

    private static double[] range(double[] joules, double[] rowWeights, int rows) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rows; i++) {
            if (rowWeights[i] != 0 && Math.abs(joules[i]) < MAX_JOULES) {
                low = joules[i] < low ? joules[i] : low;
                high = joules[i] > high ? joules[i] : high;
            }
        }
        return new double[] {low, high};
    }

    private void count(double[] joules, double[] rowWeights, int rows, double perJoule) {
        for (int i = 0; i < rows; i++) {
            if (rowWeights[i] != 0 && Math.abs(joules[i]) < MAX_JOULES) {
                int bin = Math.min(counts.length - 1, Math.max(0, (int) (joules[i] * perJoule - first)));
                counts[bin]++;
                weights[bin] += rowWeights[i];
            }
        }
    }

    /** Widens the histogram to take the bins from {@code low} to {@code high} of some decade. */
    private void cover(int ofDecade, long low, long high) {
        boolean empty = counts.length == 0;
        for (int wide = Math.max(decade, ofDecade); ; wide++) {
            long from = Math.min(joined(low, wide - ofDecade), empty ? Long.MAX_VALUE : joined(first, wide - decade));
            long to = Math.max(joined(high, wide - ofDecade), empty ? Long.MIN_VALUE : joined(last, wide - decade));
            if (to - from < BINS) {
                resize(wide, from, to);
                return;
            }
        }
    }

    private void resize(int newDecade, long from, long to) {
        if (newDecade == decade && from == first && to == last) {
            return;
        }
        int oldDecade = decade;
        long oldFirst = first;
        long[] oldCounts = counts;
        double[] oldWeights = weights;
        decade = newDecade;
        first = from;
        last = to;
        counts = new long[(int) (to - from + 1)];
        weights = new double[counts.length];
        addJoined(oldDecade, oldFirst, oldCounts, oldWeights);
    }

    private void addJoined(int ofDecade, long from, long[] moreCounts, double[] moreWeights) {
        for (int b = 0; b < moreCounts.length; b++) {
            int bin = (int) (joined(from + b, decade - ofDecade) - first);
            counts[bin] += moreCounts[b];
            weights[bin] += moreWeights[b];
        }
    }

    private static long joined(long bin, int decades) {
        return decades == 0 || bin == 0 || bin == -1 ? bin : joined(Math.floorDiv(bin, 10), decades - 1);
    }

    private static double widthJoules(int decade) {
        return Math.pow(10, decade) * Units.E;
    }

    private record BinPass(Kinematics kinematics) implements Pass<EnergyBins> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public EnergyBins start(int segment) {
            return new EnergyBins();
        }

        @Override
        public void add(EnergyBins bins, long firstRow, int rows, ParticleBlock block) {
            int live = block.compact(rows, false);
            bins.add(kinematics.of(block.coordinates(), live).get(Variable.KINETIC_ENERGY), block.weights(), live);
        }
    }
}
