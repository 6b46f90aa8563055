package org.beamweight.bundle.tails;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.bundle.math.Vectors;

/**
 * The particles beyond the floor of one {@link TailAmplitude}. The squared amplitude over its floor is binned by the leading
 * bits of the number, which gives bins of 0.1% to 0.2% in amplitude over any range, and needs no logarithm.
 */
final class TailHistogram implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FRACTION_BITS = 8;
    private static final int PER_OCTAVE = 1 << FRACTION_BITS;
    private static final int SHIFT = 52 - FRACTION_BITS;
    private static final long FIRST = Double.doubleToRawLongBits(1) >>> SHIFT;

    /** The last bin takes all that is beyond a million times the floor's amplitude. */
    private static final int OCTAVES = 40;

    private static final int COUNT = 0;
    private static final int WEIGHT = 1;
    private static final int SQUARED_WEIGHT = 2;
    private static final int SUMS = 3;

    /** An octave has no length until a particle falls into it. */
    private final double[][] octaves = new double[OCTAVES][0];

    /**
     * What lies beyond an edge.
     *
     * @param overFloor the edge's squared amplitude, over the floor
     */
    record Beyond(int bin, double overFloor, long count, double weight, double equivalentCount) {}

    /** Adds a particle whose squared amplitude is at least the floor. */
    void add(double overFloor, double weight) {
        int bin = (int) Math.min((Double.doubleToRawLongBits(overFloor) >>> SHIFT) - FIRST, OCTAVES * PER_OCTAVE - 1);
        double[] sums = octave(bin / PER_OCTAVE);
        int at = bin % PER_OCTAVE * SUMS;
        sums[at + COUNT]++;
        sums[at + WEIGHT] += weight;
        sums[at + SQUARED_WEIGHT] += weight * weight;
    }

    void merge(TailHistogram other) {
        for (int o = 0; o < OCTAVES; o++) {
            if (other.octaves[o].length > 0) {
                Vectors.addScaled(octave(o), 1, other.octaves[o], PER_OCTAVE * SUMS);
            }
        }
    }

    /** What lies beyond the lower edge of each filled bin, from the outermost inwards. */
    List<Beyond> inwards() {
        List<Beyond> edges = new ArrayList<>();
        long count = 0;
        double weight = 0;
        double squares = 0;
        for (int bin = OCTAVES * PER_OCTAVE - 1; bin >= 0; bin--) {
            double[] sums = octaves[bin / PER_OCTAVE];
            int at = bin % PER_OCTAVE * SUMS;
            if (sums.length > 0 && sums[at + COUNT] > 0) {
                count += (long) sums[at + COUNT];
                weight += sums[at + WEIGHT];
                squares += sums[at + SQUARED_WEIGHT];
                double edge = Double.longBitsToDouble(FIRST + bin << SHIFT);
                edges.add(new Beyond(bin, edge, count, weight, weight / squares * weight));
            }
        }
        return edges;
    }

    private double[] octave(int index) {
        if (octaves[index].length == 0) {
            octaves[index] = new double[PER_OCTAVE * SUMS];
        }
        return octaves[index];
    }
}
