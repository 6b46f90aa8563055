package org.beamweight.bundle.method.promise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Derived;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * The averages that the final correction has to meet. Each is the mean product of two values: the constant 1, the
 * coordinates in the target's centred, normalised, uncoupled frame, and each {@link Derived} variable in its own. So
 * every target is 0 or 1, and every miss is in sigmas.
 */
public final class Averages {
    /** Allowed miss of a moment: a fiftieth of the promised 1e-9, to leave room for leaving the uncoupled frame. */
    private static final double TOLERANCE = 2e-11;

    /** For a derived variable. Alpha can take up two of these within the promised 1e-6, and less can take far larger moves. */
    private static final double LEEWAY = 4e-7;

    /** In sigmas. A mean that is off by this changes the variance by under 1e-7. */
    private static final double LEEWAY_OF_MEAN = 3e-4;

    /** Alpha is kept to 1e-6 of itself down to this size, which is its shot noise with a million particles. */
    private static final double SMALLEST_ALPHA = 1e-3;

    /** With an rms slope beyond this, the particles have no common direction, and a few of them set the emittance. */
    private static final double STEEPEST_SLOPE = 1;

    /** What is given up first, where not all can be met, comes last. */
    public enum Priority {
        MOMENTS,
        ENERGY,
        OPTICS
    }

    /**
     * The mean of value a times value b.
     *
     * @param level only motions of this level and later ones are used to meet it
     * @param tolerance how far it may be off
     */
    public record Product(int a, int b, Level level, Priority priority, double tolerance) {
        public double target() {
            return a == b ? 1 : 0;
        }
    }

    private final PhaseSpace space;
    private final Level[] levels;
    private final Frame frame;
    private final List<Derived> derived = new ArrayList<>();
    private final List<Frame> derivedFrames = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();
    private final int momentCount;
    private int values = 1;

    /** The coarsest rounding of any value, in sigmas. */
    private double rounding;

    /** The means and the sigma matrix, of particles that may all have {@code oneEnergy}. */
    public Averages(PhaseSpace space, Moments target, boolean oneEnergy) {
        this.space = space;
        levels = Level.ofCoordinates(space, target);
        frame = new Frame(target, Level.sorted(space.resolved(target), levels));
        int[] spanning = frame.spanning();
        int onShell = oneEnergy ? new Momenta(space).longitudinal(target) : -1;
        for (int k = 0; k < spanning.length; k++, values++) {
            int c = spanning[k];
            // Each direction takes up the rounding of those before it.
            rounding = Math.max(rounding, Math.ulp(Math.abs(target.mean(c)) + target.sigma(c)) / frame.loading(c, k));
            // With px^2 + py^2 + pz^2 fixed, one average follows from the others, and would make the equations
            // singular.
            int implied = c != onShell ? -1 : Math.abs(target.mean(c) - space.zero(c)) > target.sigma(c) ? 0 : values;
            for (int b = 0; b <= values; b++) {
                if (b != implied) {
                    products.add(new Product(values, b, levels[c], Priority.MOMENTS, TOLERANCE + rounding));
                }
            }
        }
        momentCount = products.size();
    }

    /** Those, and the moments of the census's derived variables. */
    public Averages(PhaseSpace space, Moments target, Census census) {
        this(space, target, census.derived().stream().anyMatch(one -> one.isEnergy() && !varies(census.moments(one))));
        boolean storesEnergy = space.indexOf(Quantity.KINETIC_ENERGY, Quantity.TOTAL_ENERGY, Quantity.GAMMA) >= 0;
        for (Derived variable : census.derived()) {
            if (isPromised(variable, census) && !(variable.isEnergy() && storesEnergy)) {
                add(variable, census.moments(variable));
            }
        }
    }

    /** A constant needs no keeping. Nor do the slopes of a plasma, for which no Twiss parameters are shown either. */
    static boolean isPromised(Derived variable, Census source) {
        double squaredSlope = source.derived().stream()
                .filter(Derived::isSlope)
                .mapToDouble(slope -> Math.pow(source.moments(slope).sigma(slope.width() - 1), 2))
                .sum();
        return varies(source.moments(variable)) && (!variable.isSlope() || Math.sqrt(squaredSlope) < STEEPEST_SLOPE);
    }

    /** Whether the last column of these moments is finite, and more than a constant with rounding errors. */
    static boolean varies(Moments moments) {
        return moments.isFinite() && PhaseSpace.isResolved(moments, moments.dimensions() - 1);
    }

    /** By coordinate. */
    public Level[] levels() {
        return levels;
    }

    public List<Product> products() {
        return products;
    }

    /** The number of directions that the coordinates span. */
    public int rank() {
        return frame.rank();
    }

    /** Whether meeting them makes all means and second moments exact, to the promised 1e-9. */
    public boolean settle(Moments target) {
        return rank() == space.order(target).length && rounding < 10 * TOLERANCE;
    }

    public double rounding() {
        return rounding;
    }

    public int count() {
        return products.size();
    }

    /** The number of averages that are means and second moments of the coordinates. They come first. */
    public int momentCount() {
        return momentCount;
    }

    /** What each of some particles gives to each average, by average and then row. */
    public double[][] terms(double[][] x) {
        double[][] v = values(x);
        double[][] terms = Vectors.columns(products.size(), x[0].length);
        for (int p = 0; p < terms.length; p++) {
            Vectors.multiply(v[products.get(p).a], v[products.get(p).b], terms[p], x[0].length);
        }
        return terms;
    }

    /** The values of some particles, by value and then row. */
    public double[][] values(double[][] x) {
        int rows = x[0].length;
        List<double[]> columns = new ArrayList<>(values);
        columns.add(Vectors.ones(rows));
        Collections.addAll(columns, frame.into(x, 0, rows));
        ParticleValues particles = space.kinematics().of(x, rows);
        for (int d = 0; d < derived.size(); d++) {
            Collections.addAll(columns, derivedFrames.get(d).into(derived.get(d).columns(x, particles), 0, rows));
        }
        return columns.toArray(double[][]::new);
    }

    /** Each product's weighted sum over some particles, less its target. */
    public double[] excess(double[][] x, double[] weights) {
        double[][] v = values(x);
        int rows = weights.length;
        double[] excess = new double[products.size()];
        double[] weighted = new double[rows];
        double weight = Vectors.sum(weights, rows);
        int current = -1;
        for (int p = 0; p < excess.length; p++) {
            Product product = products.get(p);
            if (product.a != current) {
                current = product.a;
                Vectors.multiply(v[current], weights, weighted, rows);
            }
            excess[p] = Vectors.dot(weighted, v[product.b], rows) - product.target() * weight;
        }
        return excess;
    }

    private void add(Derived variable, Moments moments) {
        Frame own = new Frame(moments);
        int column = variable.width() - 1;
        int last = own.rank() - 1;
        if (own.spanning()[last] != column) {
            // The position determines it, as in a laminar beam.
            return;
        }
        derived.add(variable);
        derivedFrames.add(own);
        double size = own.loading(column, last);
        // A derived variable has been rounded a few times.
        double noise = 4 * Math.ulp(Math.abs(moments.mean(column)) + moments.sigma(column)) / size;
        rounding = Math.max(rounding, noise);
        Level level = variable.isEnergy() ? Level.ENERGY : Level.TRANSVERSE;
        Priority priority = variable.isEnergy() ? Priority.ENERGY : Priority.OPTICS;
        int a = values + last;
        double ofMean = variable.isEnergy() ? LEEWAY * Math.abs(moments.mean(column)) / size : LEEWAY_OF_MEAN;
        products.add(new Product(a, 0, level, priority, Math.min(LEEWAY_OF_MEAN, ofMean) + noise));
        if (last > 0) {
            double alpha = Math.abs(own.loading(column, 0)) / size;
            products.add(new Product(
                    a, values, level, priority, LEEWAY * Math.max(SMALLEST_ALPHA, Math.min(1, alpha)) + noise));
        }
        products.add(new Product(a, a, level, priority, 2 * LEEWAY + noise));
        values = a + 1;
    }
}
