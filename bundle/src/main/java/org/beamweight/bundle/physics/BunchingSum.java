package org.beamweight.bundle.physics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.stats.Tally;
import org.beamweight.bundle.math.Vectors;

/**
 * The Fourier sum of the charge along a bunch, for a band of frequencies, in one pass.
 *
 * <p>Each particle is deposited on a grid with a cubic B-spline, the grid is transformed, and the spline's own transform
 * sinc^4 is divided out. With eight cells in the shortest period, an alias is damped to 1/7^4 of its size. A narrow band
 * is first shifted to zero, so that the grid follows the band's width and not its frequency.
 */
public final class BunchingSum implements Tally<BunchingSum> {
    private static final int CELLS_PER_PERIOD = 8;

    /** Frequencies for each 1 / length, the width of the narrowest peak. Its height is then right to 3%. */
    private static final int OVERSAMPLING = 4;

    private static final int MIN_FREQUENCIES = 64;

    private final Band band;
    private final double carrier;
    private final double cell;
    private final double[] real;
    private final double[] imaginary;
    private double weight;
    private double taperedWeight;

    /**
     * What to sum.
     *
     * @param column of {@link Kinematics#cartesian}
     * @param bunch the values that are taken
     * @param frequencies in periods for each unit of that column
     * @param tapered whether the bunch is seen through a sin^2 window, which keeps its ends out of the spectrum. The
     *     noise of N random particles still has a mean square of 1/N.
     */
    public record Band(Kinematics kinematics, int column, Range bunch, Range frequencies, boolean tapered) {}

    /** The bunching factors at the frequencies {@code first + index * step}. */
    public record Factors(double first, double step, double[] values) {
        public double frequency(int index) {
            return first + index * step;
        }
    }

    public BunchingSum(Band band) {
        this.band = band;
        Range frequencies = band.frequencies;
        carrier = 2 * frequencies.low() > frequencies.high() ? frequencies.low() + frequencies.width() / 2 : 0;
        cell = 1 / (CELLS_PER_PERIOD * (frequencies.high() - carrier));
        real = new double[(int) (band.bunch.width() / cell) + 5];
        imaginary = new double[carrier == 0 ? 0 : real.length];
    }

    @Override
    public BunchingSum empty() {
        return new BunchingSum(band);
    }

    @Override
    public void add(long firstRow, int rows, ParticleBlock block) {
        int live = block.compact(rows, false);
        add(band.kinematics.cartesian(block, live), block.weights(), live);
    }

    void add(double[][] cartesian, double[] weights, int rows) {
        double length = band.bunch.width();
        for (int i = 0; i < rows; i++) {
            double place = cartesian[band.column][i] - band.bunch.low();
            if (place >= 0 && place <= length) {
                double root = band.tapered ? Math.sin(Math.PI * place / length) : 1;
                double w = weights[i] * root * root;
                weight += weights[i];
                taperedWeight += w * root * root;
                if (carrier == 0) {
                    deposit(real, place / cell, w);
                } else {
                    double phase = -2 * Math.PI * (carrier * place - Math.rint(carrier * place));
                    deposit(real, place / cell, w * Math.cos(phase));
                    deposit(imaginary, place / cell, w * Math.sin(phase));
                }
            }
        }
    }

    @Override
    public void merge(BunchingSum part) {
        Vectors.addScaled(real, 1, part.real, real.length);
        Vectors.addScaled(imaginary, 1, part.imaginary, imaginary.length);
        weight += part.weight;
        taperedWeight += part.taperedWeight;
    }

    public Factors factors() {
        double span = Math.max(OVERSAMPLING * real.length, MIN_FREQUENCIES / band.frequencies.width() / cell);
        int size = 2 * Integer.highestOneBit((int) span);
        double[][] transform = {Arrays.copyOf(real, size), Arrays.copyOf(imaginary, size)};
        FastFourierTransformer.transformInPlace(transform, DftNormalization.STANDARD, TransformType.FORWARD);
        double step = 1 / (size * cell);
        int first = (int) Math.ceil((band.frequencies.low() - carrier) / step);
        double[] values = new double[size / CELLS_PER_PERIOD - first + 1];
        double scale = Math.sqrt(weight) * Math.sqrt(taperedWeight);
        Arrays.setAll(values, index -> {
            int harmonic = first + index;
            double angle = Math.PI * harmonic / size;
            double sinc = harmonic == 0 ? 1 : Math.sin(angle) / angle;
            int at = Math.floorMod(harmonic, size);
            return Math.hypot(transform[0][at], transform[1][at]) / Math.pow(sinc, 4) / scale;
        });
        return new Factors(carrier + first * step, step, values);
    }

    private static void deposit(double[] grid, double place, double amount) {
        int at = (int) place;
        double t = place - at;
        double s = 1 - t;
        grid[at] += amount * s * s * s / 6;
        grid[at + 1] += amount * (2.0 / 3 - t * t * (1 - t / 2));
        grid[at + 2] += amount * (2.0 / 3 - s * s * (1 - s / 2));
        grid[at + 3] += amount * t * t * t / 6;
    }
}
