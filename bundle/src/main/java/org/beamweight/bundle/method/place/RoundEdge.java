package org.beamweight.bundle.method.place;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/**
 * The distance across a round edge: the amplitude in a {@code frame}. The other columns follow a move as they do in the {@code kicks}, which span the
 * same columns but for the axis.
 */
record RoundEdge(Frame frame, Frame kicks) implements View {
    /** The outer share of the points to which an edge's own ellipsoid is fitted. */
    private static final double OUTER_SHARE = 0.2;

    /** Iterations of that fit, which leave an error of about 0.1% of the radius. */
    private static final int ITERATIONS = 150;

    /**
     * This view with the smallest ellipsoid that holds the points, by Titterington's (1976) iteration w' = w (1 + r^2).
     * The rms ellipsoid misses a hard edge by its shot noise, which is more than the edge is thick.
     */
    RoundEdge enclosing(double[][] points) {
        double[] radii = values(points);
        int[] sorted = Indices.sortedBy(radii, Indices.all(radii.length));
        double[][] outer = Indices.gather(
                points, Arrays.copyOfRange(sorted, (int) ((1 - OUTER_SHARE) * sorted.length), sorted.length));
        double[] weights = Vectors.ones(outer[0].length);
        RoundEdge fitted = this;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            fitted = new RoundEdge(new Frame(Moments.of(outer, weights), frame.spanning()), kicks);
            if (fitted.frame.rank() < frame.rank()) {
                return this;
            }
            double[] r = fitted.values(outer);
            Arrays.setAll(weights, i -> weights[i] * (1 + r[i] * r[i]) / (1 + frame.rank()));
        }
        return fitted;
    }

    /** Whether the steps are long enough in every direction to soften this edge. */
    boolean isKicked(Moments slides) {
        int[] columns = kicks.spanning();
        return IntStream.range(0, columns.length)
                .allMatch(k -> kicks.loading(columns[k], k)
                        >= Math.max(
                                Edges.SHORTEST_STEP * frame.loading(columns[k], first() + k),
                                Edges.OVER_SLIDE * slides.sigma(columns[k])));
    }

    @Override
    public double[] values(double[][] points) {
        return amplitude().values(frame.into(points, 0, points[0].length));
    }

    @Override
    public void move(double[][] points, double[] present, double[] wanted) {
        int n = present.length;
        double[][] before = frame.into(points, 0, n);
        double[][] change = Stream.of(before).map(double[]::clone).toArray(double[][]::new);
        amplitude().move(change, present, wanted);
        int[] columns = kicks.spanning();
        double[][] along = Vectors.columns(columns.length, n);
        for (int k = 0; k < columns.length; k++) {
            Vectors.addScaled(change[first() + k], -1, before[first() + k], n);
            for (int j = 0; j <= k; j++) {
                Vectors.addScaled(along[k], frame.loading(columns[k], first() + j), change[first() + j], n);
                Vectors.addScaled(along[k], j < k ? -kicks.loading(columns[k], j) : 0, along[j], n);
            }
            Vectors.scale(along[k], 1 / kicks.loading(columns[k], k), n);
            for (int c = 0; c < points.length; c++) {
                if (kicks.loading(c, k) != 0) {
                    Vectors.addScaled(points[c], kicks.loading(c, k), along[k], n);
                }
            }
        }
    }

    @Override
    public boolean isSigned() {
        return false;
    }

    /** The first direction that is not the axis. */
    private int first() {
        return frame.rank() - kicks.rank();
    }

    private View amplitude() {
        return new View.Amplitude(Indices.range(first(), frame.rank()), Indices.all(first()));
    }
}
