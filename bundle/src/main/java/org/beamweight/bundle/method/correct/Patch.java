package org.beamweight.bundle.method.correct;

import java.util.List;
import java.util.function.UnaryOperator;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.method.promise.Level;

/**
 * A few particles of one bunch, and how they move for a set of multipliers: each along the gradient of every average,
 * times that average's multiplier. No other move changes the averages as much for its size. A particle's move depends
 * on its own coordinates and weight alone.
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

    /** By motion, the gradients along which the particles step. */
    private final Gradients[] guides;

    /** The values of the averages' factors, and their slopes along one motion, by value and row. */
    private record Gradients(double[][] values, double[][] slopes) {
        double[] of(Averages.Product product) {
            double[] gradient = new double[values[0].length];
            Vectors.addProduct(gradient, slopes[product.a()], values[product.b()], gradient.length);
            Vectors.addProduct(gradient, slopes[product.b()], values[product.a()], gradient.length);
            return gradient;
        }
    }

    Patch(Averages averages, Motions motions, Bounds bounds, Particles some) {
        this.averages = averages;
        this.motions = motions;
        this.bounds = bounds;
        x = some.x();
        rows = x[0].length;
        start = motions.from(some);
        guides = new Gradients[motions.count()];
        double[][] none = Vectors.columns(guides.length, rows);
        int[] all = Indices.all(guides.length);
        measure(Indices.where(all, k -> motions.level(k) == Level.TRANSVERSE), none, start::moved, guides);
        measure(
                Indices.where(all, k -> motions.level(k) != Level.TRANSVERSE),
                none,
                steps -> motions.withoutAngles(start.moved(steps)),
                guides);
    }

    Motions motions() {
        return motions;
    }

    /** The coordinates before any step. */
    double[][] places() {
        return x;
    }

    /** The steps for the multipliers of the first products, by motion and then row. */
    double[][] steps(double[] multipliers) {
        double[][] steps = Vectors.columns(guides.length, rows);
        double[][] pulls = {};
        for (int k = 0; k < steps.length; k++) {
            if (k == 0 || motions.level(k) != motions.level(k - 1)) {
                pulls = pulls(multipliers, motions.level(k), guides[k].values);
            }
            for (int a = 1; a < pulls.length; a++) {
                Vectors.addProduct(steps[k], guides[k].slopes[a], pulls[a], rows);
            }
        }
        return steps;
    }

    /** The coordinates after these steps, as far as the bounds allow. */
    double[][] moved(double[][] steps) {
        double[][] moved = start.moved(steps);
        double[] shares = bounds.shares(x, moved);
        if (Indices.where(Indices.all(rows), i -> shares[i] < 1).length > 0) {
            // The steps are shortened and not the straight line, which would leave a shell of one energy.
            double[][] shorter = Vectors.columns(steps.length, rows);
            for (int k = 0; k < steps.length; k++) {
                Vectors.multiply(steps[k], shares, shorter[k], rows);
            }
            moved = start.moved(shorter);
            bounds.walls().confine(x, moved);
        }
        return moved;
    }

    /** How the weighted sum of each of the first products changes with each of their multipliers, about these. */
    double[][] response(double[] multipliers, double[] weights) {
        List<Averages.Product> products = averages.products().subList(0, multipliers.length);
        Gradients[] here = new Gradients[guides.length];
        measure(Indices.all(here.length), steps(multipliers), this::moved, here);
        double[][] response = new double[products.size()][products.size()];
        for (int k = 0; k < here.length; k++) {
            double[][] effects = new double[products.size()][];
            for (int p = 0; p < effects.length; p++) {
                effects[p] = here[k].of(products.get(p));
                Vectors.multiply(effects[p], weights, effects[p], rows);
            }
            for (int q = 0; q < effects.length; q++) {
                if (products.get(q).level().compareTo(motions.level(k)) <= 0) {
                    double[] step = guides[k].of(products.get(q));
                    for (int p = 0; p < effects.length; p++) {
                        response[p][q] += Vectors.dot(effects[p], step, rows);
                    }
                }
            }
        }
        return response;
    }

    /** By value, how hard the products up to a level pull on it. */
    private double[][] pulls(double[] multipliers, Level level, double[][] v) {
        double[][] pulls = Vectors.columns(v.length, rows);
        for (int p = 0; p < multipliers.length; p++) {
            Averages.Product product = averages.products().get(p);
            if (product.level().compareTo(level) <= 0) {
                Vectors.addScaled(pulls[product.a()], multipliers[p], v[product.b()], rows);
                Vectors.addScaled(pulls[product.b()], multipliers[p], v[product.a()], rows);
            }
        }
        return pulls;
    }

    /** Fills in the gradients along some motions. By differences, so that any variable of any layout can be kept. */
    private void measure(int[] along, double[][] steps, UnaryOperator<double[][]> move, Gradients[] into) {
        double[][] values = averages.values(move.apply(steps));
        // In sigmas. The errors from rounding and from curvature are then alike.
        double probe = Math.sqrt(averages.rounding() + SMALLEST_ROUNDING);
        for (int k : along) {
            double[][] probing = steps.clone();
            probing[k] = steps[k].clone();
            Vectors.subtract(probing[k], -probe, rows);
            double[][] slopes = averages.values(move.apply(probing));
            for (int a = 0; a < values.length; a++) {
                Vectors.addScaled(slopes[a], -1, values[a], rows);
                Vectors.scale(slopes[a], 1 / probe, rows);
            }
            into[k] = new Gradients(values, slopes);
        }
    }
}
