package org.beamweight.bundle.method.finish;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;

/**
 * A few particles of one bunch, and how they move for a set of multipliers: each along the gradient of every average,
 * times that average's multiplier. No other move changes the averages as much for its size. A particle's move depends
 * on its own coordinates alone.
 */
final class Patch {
    /** In sigmas: what the arithmetic of a move adds to the rounding of the stored values. */
    private static final double SMALLEST_ROUNDING = 1e-14;

    private final Averages averages;
    private final Motions motions;
    private final Bounds bounds;
    private final double[][] x;
    private final Motions.Start start;
    private final int rows;
    private final Gradients atStart;

    /** The values of the averages' factors, and their slopes by motion, value and row. */
    private record Gradients(double[][] values, double[][][] slopes) {}

    Patch(Averages averages, Motions motions, Bounds bounds, double[][] x) {
        this.averages = averages;
        this.motions = motions;
        this.bounds = bounds;
        this.x = x;
        rows = x[0].length;
        start = motions.from(x);
        atStart = gradients(Vectors.columns(motions.count(), rows), start::moved);
    }

    Motions motions() {
        return motions;
    }

    /** The steps for the multipliers of the first products, by motion and then row. */
    double[][] steps(double[] multipliers) {
        double[][] v = atStart.values;
        double[][] steps = Vectors.columns(motions.count(), rows);
        double[][] pulls = Vectors.columns(v.length, rows);
        for (Level level : Level.values()) {
            for (int p = 0; p < multipliers.length; p++) {
                Averages.Product product = averages.products().get(p);
                if (product.level() == level) {
                    Vectors.addScaled(pulls[product.a()], multipliers[p], v[product.b()], rows);
                    Vectors.addScaled(pulls[product.b()], multipliers[p], v[product.a()], rows);
                }
            }
            for (int k = 0; k < steps.length; k++) {
                for (int a = 1; a < v.length && motions.level(k) == level; a++) {
                    Vectors.addProduct(steps[k], atStart.slopes[k][a], pulls[a], rows);
                }
            }
        }
        return steps;
    }

    /** The coordinates after these steps, as far as the bounds allow. */
    double[][] moved(double[][] steps) {
        double[][] moved = start.moved(steps);
        bounds.confine(x, moved);
        return moved;
    }

    /** How the weighted sum of each of the first products changes with each of their multipliers, about these. */
    double[][] response(double[] multipliers, double[] weights) {
        List<Averages.Product> products = averages.products().subList(0, multipliers.length);
        double[][] steps = steps(multipliers);
        Gradients here =
                Arrays.stream(multipliers).allMatch(value -> value == 0) ? atStart : gradients(steps, this::moved);
        double[][] response = new double[products.size()][products.size()];
        for (int k = 0; k < steps.length; k++) {
            double[][] effects = new double[products.size()][];
            for (int p = 0; p < effects.length; p++) {
                effects[p] = gradient(here, products.get(p), k);
                Vectors.multiply(effects[p], weights, effects[p], rows);
            }
            for (int q = 0; q < effects.length; q++) {
                if (products.get(q).level().compareTo(motions.level(k)) <= 0) {
                    double[] step = gradient(atStart, products.get(q), k);
                    for (int p = 0; p < effects.length; p++) {
                        response[p][q] += Vectors.dot(effects[p], step, rows);
                    }
                }
            }
        }
        return response;
    }

    private double[] gradient(Gradients at, Averages.Product product, int motion) {
        double[] gradient = new double[rows];
        Vectors.addProduct(gradient, at.slopes[motion][product.a()], at.values[product.b()], rows);
        Vectors.addProduct(gradient, at.slopes[motion][product.b()], at.values[product.a()], rows);
        return gradient;
    }

    /** By differences, so that any variable of any set of coordinates can be kept. */
    private Gradients gradients(double[][] steps, UnaryOperator<double[][]> move) {
        double[][] values = averages.values(move.apply(steps));
        double[][][] slopes = new double[steps.length][][];
        // In sigmas. The errors from rounding and from curvature are then alike.
        double probe = Math.sqrt(averages.rounding() + SMALLEST_ROUNDING);
        for (int k = 0; k < steps.length; k++) {
            double[][] probing = steps.clone();
            probing[k] = steps[k].clone();
            Vectors.subtract(probing[k], -probe, rows);
            slopes[k] = averages.values(move.apply(probing));
            for (int a = 0; a < values.length; a++) {
                Vectors.addScaled(slopes[k][a], -1, values[a], rows);
                Vectors.scale(slopes[k][a], 1 / probe, rows);
            }
        }
        return new Gradients(values, slopes);
    }
}
