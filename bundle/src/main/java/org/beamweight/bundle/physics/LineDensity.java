package org.beamweight.bundle.physics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How a beam's charge lies along one variable, from the filled bins of a fine histogram. */
public final class LineDensity {
    /** This share of the particles at either end are strays if they lie far out, and so are up to five of any beam. */
    private static final double STRAY_SHARE = 1e-3;

    private static final int FEW_STRAYS = 5;

    /** Far out means beyond this share of the bulk's length, which is about 6 sigma for a Gaussian. */
    private static final double REACH = 0.5;

    /** The filled length is judged from this number of slices of equal charge. */
    private static final int QUANTILES = 16;

    /** Windows shrink by the root of 2, to 1/32 of the filled length. Shorter ones resolve a plasma code's lattice. */
    private static final int WINDOWS = 11;

    /** A window's density counts less this number of its standard errors, so that noise does not make the peak. */
    private static final double CONFIDENCE = 4;

    private final double binWidth;
    private final double[] centres;
    private final long[] counts;

    /** The share of the charge below each bin's centre. */
    private final double[] below;

    LineDensity(double binWidth, double[] centres, long[] counts, double[] weights) {
        this.binWidth = binWidth;
        this.centres = centres;
        this.counts = counts;
        below = new double[weights.length];
        double total = Arrays.stream(weights).sum();
        double sum = 0;
        for (int bin = 0; bin < weights.length; bin++) {
            below[bin] = (sum + weights[bin] / 2) / total;
            sum += weights[bin];
        }
    }

    /** The value below which this share of the charge lies. */
    public double quantile(double share) {
        int found = Arrays.binarySearch(below, share);
        int above = found < 0 ? -found - 1 : found;
        if (above == 0 || above == below.length) {
            return centres[Math.min(above, below.length - 1)];
        }
        double fraction = (share - below[above - 1]) / (below[above] - below[above - 1]);
        return centres[above - 1] + fraction * (centres[above] - centres[above - 1]);
    }

    /** From the first particle to the last, leaving out the few light ones that lie far from the rest. */
    public Range withoutStrays() {
        long total = Arrays.stream(counts).sum();
        long strays = Math.max((long) (STRAY_SHARE * total), Math.min(FEW_STRAYS, total / 20));
        // A particle with three times the mean weight of such strays still belongs to the bunch.
        double share = 3.0 * (strays + 1) / total;
        Range bulk = new Range(
                Math.min(centres[binBeyond(strays, 0, 1)], quantile(share)),
                Math.max(centres[binBeyond(strays, counts.length - 1, -1)], quantile(1 - share)));
        Range reach = bulk.widened(REACH);
        double[] kept = Arrays.stream(centres)
                .filter(centre -> bulk.isPoint() || centre >= reach.low() && centre <= reach.high())
                .toArray();
        return new Range(kept[0] - binWidth / 2, kept[kept.length - 1] + binWidth / 2);
    }

    /**
     * The highest share of the charge for each unit of the variable, or NaN for too few particles. Windows of several
     * lengths slide along the bunch, and the one wins whose density is highest beyond its own noise.
     */
    public double peak(double independentCount) {
        double filled = filledLength();
        double best = 0;
        double peak = Double.NaN;
        for (int step = 0; step < WINDOWS && filled > 0; step++) {
            double window = filled * Math.pow(2, -0.5 * step);
            int end = 0;
            for (int start = 0; start < centres.length; start++) {
                while (end < centres.length && centres[end] - centres[start] < window) {
                    end++;
                }
                if (end == centres.length) {
                    break;
                }
                double share = below[end] - below[start];
                double density = share / (centres[end] - centres[start]);
                double certain = density * (1 - CONFIDENCE / Math.sqrt(share * independentCount));
                peak = certain > best ? density : peak;
                best = Math.max(best, certain);
            }
        }
        return peak;
    }

    /** The length of the bunch at its median density, which neither strays nor gaps between bunches change. */
    private double filledLength() {
        double[] lengths = IntStream.range(0, QUANTILES)
                .mapToDouble(k -> quantile((k + 1.0) / QUANTILES) - quantile((double) k / QUANTILES))
                .sorted()
                .toArray();
        return QUANTILES * lengths[QUANTILES / 2];
    }

    /** The bin that is reached from one end after passing this number of particles. */
    private int binBeyond(long particles, int from, int step) {
        int bin = from;
        for (long passed = counts[bin]; passed <= particles; passed += counts[bin]) {
            bin += step;
        }
        return bin;
    }
}
