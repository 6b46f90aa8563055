package org.beamweight.bundle.method.quiet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Vectors;

/**
 * Tells a bunch's structure from its sampling noise. It looks at the current, at the centre and the size of each
 * coordinate, and at the tilt of each phase plane.
 *
 * <ol>
 *   <li>Spikes and edges are found in each octave of lengths, by comparing neighbouring boxes. They get windows.
 *   <li>In what is left, each mode m has a power p, whose mean is 1 for noise. The last real mode M is the one that
 *       maximises the sum of p - 4 up to it, or a later one that stands out alone. The general cut-off is 0.8/M, so that M passes the filter whole.
 * </ol>
 */
final class SourceSpectrum {
    /** The cut-off of a bunch without structure, as a share of its length. */
    static final double COARSEST = 0.2;

    private static final double CUTOFF_TIMES_MODE = 0.8;

    /** The mean power that further modes must have. At 4, noise alone adds a mode in about one spectrum in 15. */
    private static final double MODE_THRESHOLD = 4;

    /** Power above which a feature is real: six standard deviations, which noise misses in a million boxes or modes. */
    private static final double FEATURE_THRESHOLD = 36;

    /** A box sees wavelengths of twice its length, which this cut-off passes with room to spare. */
    private static final double CUTOFF_IN_BOXES = 0.7;

    /** Windows that cover over this share of the bunch's main part are no longer local. */
    private static final double WIDESPREAD = 0.6;

    /** The main part leaves out this share of the particles at each end. */
    private static final double TAIL = 0.02;

    private static final int PLACES_PER_MODE = 10;
    private static final int MAX_CELLS = 1 << 16;

    /** Modes beyond a usual envelope, and longer than the steps that jitter gives clones. */
    private static final int FIRST_NOISE_MODE = 16;

    private static final int LAST_NOISE_MODE = 256;

    /** The median power of noise, which is that of chi squared with one degree of freedom. */
    private static final double MEDIAN_POWER = 0.455;

    /** Noise level, over that of independent particles, that shows clones. It is well beyond a median's scatter. */
    private static final double CLONED = 2;

    private final BunchSample sample;
    private final Grid grid;
    private final int lastMode;
    private final int columns;

    /** The current, the centre of each column, and then sizes and tilts. */
    private final List<Signal> signals = new ArrayList<>();

    /**
     * @param residuals by column, each particle's offset from the trends that are known so far
     * @param planes the pairs of columns that are phase planes
     */
    SourceSpectrum(BunchSample sample, double[][] residuals, List<int[]> planes) {
        this.sample = sample;
        int[] places = sample.places();
        grid = Grid.of(places.length / 2.0, MAX_CELLS);
        lastMode = Math.min(grid.cells() / 2, places.length / PLACES_PER_MODE);
        columns = residuals.length;
        add(places, Vectors.ones(sample.size()));
        Arrays.stream(residuals).forEach(column -> add(places, column));
        Arrays.stream(residuals).forEach(column -> add(places, centredProduct(column, column)));
        planes.forEach(plane -> add(places, centredProduct(residuals[plane[0]], residuals[plane[1]])));
    }

    /**
     * The number of particles that count as one: over 1 if the source is itself a split. Clones share their parent's
     * offsets too, so they raise the noise of every centre, which microbunching does not.
     */
    double clones() {
        if (lastMode < LAST_NOISE_MODE / 2) {
            return 1;
        }
        double[] levels = IntStream.rangeClosed(1, columns)
                .mapToDouble(c -> noiseLevel(signals.get(c)))
                .sorted()
                .toArray();
        double ofCentres = levels[(columns - 1) / 2];
        // Jitter parts the clones across the bunch more than along it.
        return ofCentres < CLONED ? 1 : Math.max(ofCentres, Math.min(2 * ofCentres, noiseLevel(signals.get(0))));
    }

    /** The cut-off that keeps whatever rises above the noise of particles that count as one in {@code clones}. */
    Cutoff cutoff(double clones) {
        List<Cutoff.Detail> details = new ArrayList<>();
        double widespread = COARSEST;
        for (int box = 1; CUTOFF_IN_BOXES * box / grid.cells() < widespread; box *= 2) {
            Cutoff.Detail detail = detail(box, clones);
            if (detail.centres().length > 0 && isWidespread(detail)) {
                widespread = detail.cutoff();
            } else if (detail.centres().length > 0) {
                details.add(detail);
            }
        }
        Cutoff local = new Cutoff(widespread, details);
        int last = signals.stream()
                .mapToInt(signal -> lastRealMode(signal.powers(local), clones))
                .max()
                .orElseThrow();
        return new Cutoff(Math.min(widespread, CUTOFF_TIMES_MODE / last), details);
    }

    private Cutoff.Detail detail(int box, double clones) {
        double[] centres = signals.stream()
                .flatMapToDouble(signal -> signal.features(box, FEATURE_THRESHOLD * clones))
                .sorted()
                .toArray();
        return new Cutoff.Detail(CUTOFF_IN_BOXES * box / grid.cells(), centres);
    }

    private boolean isWidespread(Cutoff.Detail detail) {
        int tail = (int) (TAIL * sample.size());
        return IntStream.rangeClosed(grid.cellOf(sample.s()[tail]), grid.cellOf(sample.s()[sample.size() - 1 - tail]))
                        .mapToDouble(node -> detail.window((double) node / grid.cells()))
                        .average()
                        .orElseThrow()
                > WIDESPREAD;
    }

    private int lastRealMode(double[] powers, double clones) {
        int last = 0;
        double sum = 0;
        for (int m = 1; m <= lastMode; m++) {
            // The sum since the last maximum.
            sum += powers[m] - MODE_THRESHOLD * clones;
            if (sum > 0 || powers[m] > FEATURE_THRESHOLD * clones) {
                last = m;
                sum = 0;
            }
        }
        return last;
    }

    private double noiseLevel(Signal signal) {
        double[] powers = Arrays.copyOfRange(
                signal.powers(Cutoff.everywhere(COARSEST)), FIRST_NOISE_MODE, Math.min(lastMode, LAST_NOISE_MODE));
        Arrays.sort(powers);
        return powers[powers.length / 2] / MEDIAN_POWER;
    }

    private void add(int[] places, double[] values) {
        double[] weighted = new double[values.length];
        Vectors.multiply(values, sample.weights(), weighted, values.length);
        signals.add(new Signal(grid, sample.s(), places, weighted));
    }

    private double[] centredProduct(double[] a, double[] b) {
        double[] product = new double[a.length];
        Vectors.multiply(a, b, product, a.length);
        Vectors.subtract(product, Vectors.dot(product, sample.weights(), a.length) / a.length, a.length);
        return product;
    }
}
