package org.beamweight.hdf5.genesis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Chooses Genesis' {@code slicewidth}, a share of the bunch's full length. Genesis fills a slice from all particles in a
 * window of that width, so the chirp across the window adds to the slice's energy spread.
 */
final class SliceWidth {
    /** Genesis' own, which is kept unless the chirp needs less or the count needs more. */
    private static final double DEFAULT = 0.01;

    private static final double WIDEST = 0.02;

    /** The fewest particles in a window, on average. */
    private static final int PER_WINDOW = 200;

    /** The share of the slice's variance that the chirp may add, which is 2% of its spread. */
    private static final double HARMLESS = 0.04;

    private static final int SAMPLE = 1 << 16;
    private static final int BINS = 100;

    private final long rows;
    private final long stride;
    private final double[] times;
    private final double[] momenta;
    private long seen;

    /**
     * @param share the value for the deck
     * @param inflation the factor on the slice energy spread that is left with it
     */
    record Choice(double share, double inflation) {}

    SliceWidth(long rows) {
        this.rows = rows;
        stride = rows / SAMPLE + 1;
        times = new double[(int) ((rows + stride - 1) / stride)];
        momenta = new double[times.length];
    }

    /** Takes each row in turn. */
    void add(double time, double momentum) {
        if (seen % stride == 0) {
            times[(int) (seen / stride)] = time;
            momenta[(int) (seen / stride)] = momentum;
        }
        seen++;
    }

    Choice choose() {
        double added = addedVariance();
        double wanted = added > HARMLESS ? DEFAULT * Math.sqrt(HARMLESS / added) : DEFAULT;
        double share = new BigDecimal(
                        Double.toString(Math.max(wanted, Math.min(WIDEST, (double) PER_WINDOW / rows))),
                        new MathContext(1, RoundingMode.DOWN))
                .doubleValue();
        return new Choice(share, Math.sqrt(1 + added * (share / DEFAULT) * (share / DEFAULT)));
    }

    /** In windows of the default width: the variance that a straight line explains, over what it leaves. */
    private double addedVariance() {
        double first = Arrays.stream(times).min().orElse(0);
        double length = Arrays.stream(times).max().orElse(0) - first;
        Line[] lines = new Line[BINS];
        Arrays.setAll(lines, bin -> new Line());
        for (int i = 0; i < times.length && length > 0; i++) {
            double place = (times[i] - first) / length * BINS;
            lines[Math.min(BINS - 1, (int) place)].add(place, momenta[i]);
        }
        double explained = 0;
        double left = 0;
        for (Line line : lines) {
            if (line.count > 2 && line.xx > 0) {
                double fitted = line.xy * line.xy / line.xx;
                // By chance alone, a line explains as much as one particle adds.
                explained += fitted - (line.yy - fitted) / (line.count - 2);
                left += line.yy - fitted;
            }
        }
        return explained > 0 ? explained / Math.max(left, Math.ulp(explained)) : 0;
    }

    /** Sums of products about the running means (Welford). */
    private static final class Line {
        private int count;
        private double meanX;
        private double meanY;
        private double xx;
        private double xy;
        private double yy;

        void add(double x, double y) {
            double dx = x - meanX;
            double dy = y - meanY;
            count++;
            meanX += dx / count;
            meanY += dy / count;
            xx += dx * (x - meanX);
            xy += dx * (y - meanY);
            yy += dy * (y - meanY);
        }
    }
}
