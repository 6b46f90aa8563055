package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Piecewise;
import org.beamweight.bundle.math.Splines;
import org.beamweight.bundle.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The frame in which each slice of a bunch looks alike: the trend along the axis is removed, what is left is
 * whitened, and each direction is scaled by its local size. Direction 0 is the axis itself.
 */
public final class SliceFrame {
    /** Rows that are fitted. They fix each piece's size to about 2%. */
    private static final int FIT_SAMPLE = 32_768;

    /** The fewest points for a cubic trend, ten for each coefficient. With fewer, it takes up the slice's spread. */
    private static final int MIN_POINTS_FOR_TREND = 40;

    /** The fewest points in a piece, which give its size to about 4%. */
    private static final int POINTS_PER_PIECE = 400;

    /** The most pieces: enough for RF curvature and a wake, while microbunching is left to the neighbours. */
    private static final int MAX_PIECES = 16;

    /** Least size of a slice, in the bunch's sigmas. A cold slice would magnify its neighbours without limit. */
    private static final double MIN_SLICE_SIZE = 0.02;

    private final int axis;
    private final @Nullable Piecewise trend;
    private final Frame frame;
    private final Piecewise localSizes;

    /** Fits the rows {@code sorted}, which ascend along the first coordinate of {@code order}. */
    public SliceFrame(double[][] x, int[] sorted, int[] order) {
        axis = order[0];
        double[][] sample = Indices.gather(x, Indices.thinned(sorted, FIT_SAMPLE));
        double[] z = sample[axis];
        int pieces = Math.max(1, Math.min(MAX_PIECES, z.length / POINTS_PER_PIECE));
        trend = z.length >= MIN_POINTS_FOR_TREND && z[z.length - 1] > z[0] ? Splines.fit(z, sample, pieces) : null;
        addTrend(sample, -1);
        frame = new Frame(Moments.of(sample, Vectors.ones(z.length)), order);
        double[][] u = frame.into(sample, 0, z.length);
        double[] sliceCentres = new double[pieces];
        double[][] sliceSizes = new double[u.length][pieces];
        for (int slice = 0; slice < pieces; slice++) {
            int from = slice * z.length / pieces;
            int to = (slice + 1) * z.length / pieces;
            sliceCentres[slice] = z[(from + to) / 2];
            for (int k = 0; k < u.length; k++) {
                double[] part = Arrays.copyOfRange(u[k], from, to);
                double rms = Math.sqrt(Vectors.dot(part, part, part.length) / part.length);
                sliceSizes[k][slice] = k == 0 ? 1 : Math.max(MIN_SLICE_SIZE, rms);
            }
        }
        localSizes = Piecewise.linear(sliceCentres, sliceSizes);
    }

    /** The coordinates of {@code order} that vary among these rows. The first is the bunch's axis. */
    public static int[] varying(double[][] x, int[] rows, int[] order) {
        return Arrays.stream(order)
                .filter(c -> {
                    for (int row : rows) {
                        if (x[c][row] != x[c][rows[0]]) {
                            return true;
                        }
                    }
                    return false;
                })
                .toArray();
    }

    public int rank() {
        return frame.rank();
    }

    /** The coordinate that each direction adds. */
    public int[] spanning() {
        return frame.spanning();
    }

    /** Some points in the frame, by direction and then row. */
    public double[][] into(double[][] x) {
        int rows = x[axis].length;
        double[][] points = new double[x.length][];
        Arrays.setAll(points, c -> x[c].clone());
        addTrend(points, -1);
        double[][] u = frame.into(points, 0, rows);
        double[][] sizes = localSizes.at(points[axis]);
        for (int k = 1; k < u.length; k++) {
            Vectors.divide(u[k], sizes[k], rows);
        }
        return u;
    }

    /** Moves points by steps in this frame. A step along the axis follows the trend. */
    public void move(double[][] points, double[][] steps) {
        int n = points[axis].length;
        double[][] sizes = localSizes.at(points[axis]);
        addTrend(points, -1);
        for (int k = 0; k < steps.length; k++) {
            Vectors.multiply(sizes[k], steps[k], sizes[k], n);
            for (int c = 0; c < points.length; c++) {
                if (frame.loading(c, k) != 0) {
                    Vectors.addScaled(points[c], frame.loading(c, k), sizes[k], n);
                }
            }
        }
        addTrend(points, 1);
    }

    private void addTrend(double[][] points, int sign) {
        if (trend == null) {
            return;
        }
        double[][] values = trend.at(points[axis]);
        for (int c = 0; c < points.length; c++) {
            if (c != axis) {
                Vectors.addScaled(points[c], sign, values[c], values[c].length);
            }
        }
    }
}
