package org.beamweight.host.report;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The second moments of two variables in each slice of a bunch. */
final class Slices {
    /** Below this equivalent count, a slice's spreads are mostly noise. */
    private static final double MIN_COUNT = 10;

    private static final int WEIGHT = 0;
    private static final int SQUARED_WEIGHT = 1;
    private static final int A = 2;
    private static final int B = 3;
    private static final int AA = 4;
    private static final int AB = 5;
    private static final int BB = 6;
    private static final int SUMS = 7;

    private final int count;
    private final double originA;
    private final double originB;
    private final double[] sums;

    /** Sums are taken about the origins, which should lie within the beam so that a narrow one keeps its digits. */
    Slices(int count, double originA, double originB) {
        this.count = count;
        this.originA = originA;
        this.originB = originB;
        sums = new double[(count + 1) * SUMS];
    }

    /** A slice is two bins of an {@link Axis}. */
    void add(int[] bins, double[] as, double[] bs, double[] weights) {
        for (int i = 0; i < bins.length; i++) {
            int at = (bins[i] >> 1) * SUMS;
            double w = weights[i];
            double a = as[i] - originA;
            double b = bs[i] - originB;
            sums[at + WEIGHT] += w;
            sums[at + SQUARED_WEIGHT] += w * w;
            sums[at + A] += w * a;
            sums[at + B] += w * b;
            sums[at + AA] += w * a * a;
            sums[at + AB] += w * a * b;
            sums[at + BB] += w * b * b;
        }
    }

    void merge(Slices part) {
        Histograms.addTo(sums, part.sums);
    }

    /** The rms area of each slice, which is its emittance. NaN where it has too few particles. */
    double[] areas() {
        return each(at -> Math.sqrt(determinant(at)));
    }

    /** The rms spread of the second variable about its linear trend with the first. */
    double[] residualSpreads() {
        return each(at -> covariance(at, A, A, AA) > 0
                ? Math.sqrt(determinant(at) / covariance(at, A, A, AA))
                : Math.sqrt(Math.max(0, covariance(at, B, B, BB))));
    }

    private double determinant(int at) {
        double cross = covariance(at, A, B, AB);
        return Math.max(0, covariance(at, A, A, AA) * covariance(at, B, B, BB) - cross * cross);
    }

    private double covariance(int at, int first, int second, int product) {
        double weight = sums[at + WEIGHT];
        return sums[at + product] / weight - sums[at + first] / weight * (sums[at + second] / weight);
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .map(slice -> slice * SUMS)
                .mapToDouble(at -> sums[at + WEIGHT] * sums[at + WEIGHT] >= MIN_COUNT * sums[at + SQUARED_WEIGHT]
                        ? value.applyAsDouble(at)
                        : Double.NaN)
                .toArray();
    }
}
