package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beamweight.bundle.math.Indices;

/**
 * A histogram that finds its own scale in one pass. It keeps only the bins that hold a particle, and doubles their width
 * whenever there are too many. So a far stray costs one bin, and not the resolution.
 */
final class SparseBins implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_BINS = 4096;
    private static final int SLOTS = 2 * MAX_BINS;
    private static final int PROBED_ROWS = 512;

    /** No bin is narrower than 2^-44 of the largest value, so that its number is exact. */
    private static final int FINEST = 44;

    /** A hash table by bin number, in which a slot with a count of zero is free. */
    private long[] numbers = new long[0];

    private long[] counts = new long[0];
    private double[] weights = new double[0];
    private int occupied;

    /** The bins' width is 2^exponent. */
    private int exponent = Double.MIN_EXPONENT;

    /** Adds the rows that have some weight and a finite value. */
    void add(double[] values, double[] rowWeights, int rows) {
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            double size = Math.abs(values[i]);
            largest = size > largest && size <= Double.MAX_VALUE && rowWeights[i] != 0 ? size : largest;
        }
        int finest = Math.getExponent(largest) - FINEST;
        widenTo(counts.length == 0 ? Math.max(finest, firstExponent(values, rowWeights, rows)) : finest);
        double perValue = Math.scalb(1.0, -exponent);
        for (int i = 0; i < rows; i++) {
            if (rowWeights[i] != 0 && Double.isFinite(values[i])) {
                put((long) Math.floor(values[i] * perValue), 1, rowWeights[i]);
                while (occupied > MAX_BINS) {
                    widenTo(exponent + 1);
                    perValue /= 2;
                }
            }
        }
    }

    void merge(SparseBins other) {
        widenTo(other.exponent);
        for (int slot = 0; slot < other.counts.length; slot++) {
            if (other.counts[slot] > 0) {
                put(shifted(other.numbers[slot], exponent - other.exponent), other.counts[slot], other.weights[slot]);
                while (occupied > MAX_BINS) {
                    widenTo(exponent + 1);
                }
            }
        }
    }

    LineDensity sorted() {
        long[] filled = IntStream.range(0, counts.length)
                .filter(slot -> counts[slot] > 0)
                .mapToLong(slot -> numbers[slot])
                .sorted()
                .toArray();
        double width = Math.scalb(1.0, exponent);
        return new LineDensity(
                width,
                LongStream.of(filled)
                        .mapToDouble(number -> (number + 0.5) * width)
                        .toArray(),
                LongStream.of(filled).map(number -> counts[slotOf(number)]).toArray(),
                LongStream.of(filled)
                        .mapToDouble(number -> weights[slotOf(number)])
                        .toArray());
    }

    /** Far under the smallest gap among the first rows. Starting there spares most of the doublings. */
    private static int firstExponent(double[] values, double[] rowWeights, int rows) {
        int[] weighted = Indices.where(Indices.all(Math.min(rows, PROBED_ROWS)), i -> rowWeights[i] != 0);
        double[] sorted = Indices.gather(values, weighted);
        Arrays.sort(sorted);
        double smallest = Double.POSITIVE_INFINITY;
        int gaps = 0;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1]) {
                smallest = Math.min(smallest, sorted[i] - sorted[i - 1]);
                gaps++;
            }
        }
        return gaps < PROBED_ROWS / 2 ? Double.MIN_EXPONENT : Math.getExponent(smallest / 4);
    }

    private void widenTo(int wanted) {
        if (wanted <= exponent && counts.length > 0) {
            return;
        }
        int doublings = Math.max(0, wanted - exponent);
        long[] oldNumbers = numbers;
        long[] oldCounts = counts;
        double[] oldWeights = weights;
        numbers = new long[SLOTS];
        counts = new long[SLOTS];
        weights = new double[SLOTS];
        occupied = 0;
        exponent += doublings;
        for (int slot = 0; slot < oldCounts.length; slot++) {
            if (oldCounts[slot] > 0) {
                put(shifted(oldNumbers[slot], doublings), oldCounts[slot], oldWeights[slot]);
            }
        }
    }

    private void put(long number, long count, double weight) {
        int slot = slotOf(number);
        occupied += counts[slot] == 0 ? 1 : 0;
        numbers[slot] = number;
        counts[slot] += count;
        weights[slot] += weight;
    }

    /** Neighbouring bins take neighbouring slots, so those of one bunch never collide. */
    private int slotOf(long number) {
        int slot = (int) number & SLOTS - 1;
        while (counts[slot] > 0 && numbers[slot] != number) {
            slot = slot + ((int) (number * 0x9e3779b97f4a7c15L >>> 40) | 1) & SLOTS - 1;
        }
        return slot;
    }

    private static long shifted(long number, int doublings) {
        return number >> Math.min(doublings, Long.SIZE - 1);
    }
}
