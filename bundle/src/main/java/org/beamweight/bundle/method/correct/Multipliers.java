package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.scan.Workers;

/**
 * Finds the multipliers lambda with which a sample of the particles cancels the averages' excess e, by Newton's method:
 * lambda' = lambda - R^-1 e(lambda), where R = de/dlambda is the {@link Response}. A step that raises |e| is halved.
 */
final class Multipliers {
    /** The most steps. It takes 3 to 6 from a balanced choice, and up to 15 with a few dozen particles. */
    private static final int MAX_STEPS = 40;

    /** Steps without a new best after which the bounds are taken to be in the way. */
    private static final int PATIENCE = 6;

    /** In sigmas rms. Beyond this, the second moments are too far from linear in the step. */
    private static final double LONGEST_STEP = 0.3;

    /** The response is measured again unless the last step has cut the miss to this share. */
    private static final double QUICK_PROGRESS = 0.05;

    /**
     * @param values one for each product
     * @param met false if they are only the best that was found
     * @param size the rms step in sigmas
     * @param strain the rms step in units of {@link Motions#unseenStep}, in the motion where that is most
     */
    record Found(double[] values, boolean met, double size, double strain) {}

    private final Averages averages;
    private final List<Patch> patches;
    private final List<double[]> weights;
    private final Workers workers;

    /** The excess that the sample has to end with. */
    private final double[] goal;

    /** {@code weights} are shares of the whole beam, by patch, and {@code excess} is the whole beam's. */
    Multipliers(Averages averages, List<Patch> patches, List<double[]> weights, double[] excess, Workers workers) {
        this.averages = averages;
        this.patches = patches;
        this.weights = weights;
        this.workers = workers;
        goal = sampleExcess(new double[excess.length]);
        Vectors.addScaled(goal, -1, excess, goal.length);
    }

    /** Meets the averages of this priority and of all higher ones, which come before the others. */
    Found solve(Averages.Priority lowest) {
        List<Averages.Product> products = averages.products().stream()
                .filter(product -> product.priority().compareTo(lowest) <= 0)
                .toList();
        int n = products.size();
        double[] values = new double[n];
        double[] best = values;
        double bestMiss = Double.POSITIVE_INFINITY;
        Response response = null;
        for (int step = 0, waited = 0; step < MAX_STEPS && waited < PATIENCE; step++, waited++) {
            double[] misses = Arrays.copyOf(goal, n);
            Vectors.addScaled(misses, -1, sampleExcess(values), n);
            double miss = beyondTolerance(products, misses);
            if (miss == 0) {
                return measured(values, true);
            }
            if (!(miss < bestMiss)) {
                // The step was too long, so half of it is taken back.
                values = values.clone();
                Vectors.addScaled(values, 1, best, n);
                Vectors.scale(values, 0.5, n);
                continue;
            }
            waited = miss < 0.9 * bestMiss ? 0 : waited;
            if (response == null || miss > QUICK_PROGRESS * bestMiss) {
                response = new Response(products, responseAt(values));
            }
            bestMiss = miss;
            best = values;
            values = towards(values, response.solve(values, misses));
        }
        return measured(best, false);
    }

    private static double beyondTolerance(List<Averages.Product> products, double[] misses) {
        double squares = 0;
        for (int p = 0; p < misses.length; p++) {
            squares +=
                    Math.pow(Math.max(0, Math.abs(misses[p]) - products.get(p).tolerance()), 2);
        }
        return Math.sqrt(squares);
    }

    private double[] towards(double[] values, double[] wanted) {
        double[] change = wanted.clone();
        Vectors.addScaled(change, -1, values, change.length);
        double[] advanced = values.clone();
        Vectors.addScaled(advanced, Math.min(1, LONGEST_STEP / measured(change, false).size), change, change.length);
        return advanced;
    }

    private double[] sampleExcess(double[] values) {
        double[] total = new double[averages.products().size()];
        workers.map(patches.size(), i -> {
                    Patch patch = patches.get(i);
                    return averages.excess(patch.moved(patch.steps(values)), weights.get(i));
                })
                .forEach(part -> Vectors.addScaled(total, 1, part, total.length));
        return total;
    }

    private Found measured(double[] values, boolean met) {
        double squares = 0;
        double strains = 0;
        double weight = 0;
        for (int i = 0; i < patches.size(); i++) {
            double[] w = weights.get(i);
            double[][] steps = patches.get(i).steps(values);
            double worst = 0;
            for (int k = 0; k < steps.length; k++) {
                Vectors.multiply(steps[k], steps[k], steps[k], w.length);
                double inMotion = Vectors.dot(steps[k], w, w.length);
                squares += inMotion;
                worst = Math.max(
                        worst, inMotion / Math.pow(patches.get(i).motions().unseenStep(k), 2));
            }
            strains += worst;
            weight += Vectors.sum(w, w.length);
        }
        return new Found(values, met, Math.sqrt(squares / weight / averages.rank()), Math.sqrt(strains / weight));
    }

    private double[][] responseAt(double[] values) {
        int n = values.length;
        double[][] matrix = new double[n][n];
        for (double[][] part : workers.map(patches.size(), i -> patches.get(i).response(values, weights.get(i)))) {
            for (int p = 0; p < n; p++) {
                Vectors.addScaled(matrix[p], 1, part[p], n);
            }
        }
        return matrix;
    }
}
