package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.promise.Misses;
import org.beamweight.bundle.scan.Workers;

/**
 * The affine map that gives particles the target's means and sigma matrix: x' = m' + L' L^-1 (x - m), where m is the
 * centroid and L the Cholesky factor of the sigma matrix, in the given order. In directions where the particles have no
 * extent, it matches what it can, so it also serves beams of very few particles.
 */
final class AffineMatch {
    private static final int ROWS_PER_TASK = 1 << 15;
    private static final int BATCH = 1024;

    /** A miss below this is not corrected, so particles that need no correction keep their bits. */
    private static final double ALREADY_EXACT = 1e-14;

    private final Moments current;
    private final Moments target;
    private final int[] order;
    private final Frame from;
    private final Frame to;

    private AffineMatch(Moments current, Moments target, int[] order) {
        this.current = current;
        this.target = target;
        this.order = order;
        int[] shared = new Frame(target, order).spanning();
        int rank;
        do {
            rank = shared.length;
            shared = new Frame(target, new Frame(current, shared).spanning()).spanning();
        } while (shared.length < rank);
        from = new Frame(current, shared);
        to = new Frame(target, shared);
    }

    /** Moves the particles in place. */
    static void apply(double[][] x, double[] weights, Moments target, int[] order, Workers workers) {
        int n = weights.length;
        Moments current = new Moments(x.length);
        int tasks = (n - 1) / ROWS_PER_TASK + 1;
        workers.map(tasks, task -> {
                    Moments part = new Moments(x.length);
                    part.add(x, weights, task * ROWS_PER_TASK, end(task, n));
                    return part;
                })
                .forEach(current::merge);
        if (Misses.ofMoments(current, target) >= ALREADY_EXACT) {
            AffineMatch match = new AffineMatch(current, target, order);
            workers.forRanges(n, BATCH, (task, first, end) -> match.move(x, first, end));
        }
    }

    private static int end(int task, int n) {
        return (int) Math.min(n, (task + 1L) * ROWS_PER_TASK);
    }

    private void move(double[][] x, int first, int end) {
        int n = end - first;
        double[][] u = from.into(x, first, end);
        double[] move = new double[n];
        for (int c : order) {
            // What the directions do not explain is kept, unless the target has less of it.
            double unexplained = from.unexplainedVariance(c);
            boolean spanned = Arrays.stream(from.spanning()).anyMatch(k -> k == c);
            double kept = spanned || unexplained <= to.unexplainedVariance(c)
                    ? 1
                    : Math.sqrt(to.unexplainedVariance(c) / unexplained);
            double shift = target.meanMinus(current, c);
            for (int i = 0; i < n; i++) {
                move[i] = shift + (kept - 1) * current.centred(c, x[c][first + i]);
            }
            for (int k = 0; k < u.length; k++) {
                Vectors.addScaled(move, to.loading(c, k) - kept * from.loading(c, k), u[k], n);
            }
            for (int i = 0; i < n; i++) {
                x[c][first + i] += move[i];
            }
        }
    }
}
