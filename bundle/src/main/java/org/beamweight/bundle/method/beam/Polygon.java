package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A convex polygon about the origin, which reaches as far as some points do in each of a fixed set of directions. */
final class Polygon {
    /** Directions of the polygon, with two sides each. One of 64 sides lies within 0.12% of its circle. */
    private static final int DIRECTIONS = 32;

    /** Sectors in each quadrant. Few points then fall between a sector's safe triangle and the sides. */
    private static final int SECTORS = 32;

    /** Keeps the safe triangles inside in spite of rounding. */
    private static final double SHRINK = 1 - 1e-9;

    private static final double[] COS = new double[DIRECTIONS];
    private static final double[] SIN = new double[DIRECTIONS];

    static {
        Arrays.setAll(COS, d -> StrictMath.cos(Math.PI * d / DIRECTIONS));
        Arrays.setAll(SIN, d -> StrictMath.sin(Math.PI * d / DIRECTIONS));
    }

    private final double[] low = new double[DIRECTIONS];
    private final double[] high = new double[DIRECTIONS];

    /** By quadrant and sector: the |x| + |y| up to which a point is surely inside, so that no side need be asked. */
    private final double[] safe = new double[4 * SECTORS];

    private double innerRadius;

    /** Encloses clouds of points, each an x and a y column, and lies beyond them by a margin along each axis. */
    Polygon(List<double[][]> clouds, double marginX, double marginY) {
        clouds.forEach(cloud -> enclose(cloud[0], cloud[1]));
        for (int d = 0; d < DIRECTIONS; d++) {
            double margin = Math.abs(COS[d]) * marginX + SIN[d] * marginY;
            low[d] -= margin;
            high[d] += margin;
        }
        Arrays.setAll(safe, s -> SHRINK * Math.min(edge(s / SECTORS, s % SECTORS), edge(s / SECTORS, s % SECTORS + 1)));
    }

    /** Lowers each row's share of its step to the part that stays inside. */
    void limit(double[] fromX, double[] fromY, double[] x, double[] y, double[] shares) {
        double inner = innerRadius * innerRadius;
        for (int i = 0; i < shares.length; i++) {
            if (x[i] * x[i] + y[i] * y[i] > inner && !isSafe(x[i], y[i])) {
                shares[i] = Math.min(shares[i], shareInside(fromX[i], fromY[i], x[i], y[i]));
            }
        }
    }

    private boolean isSafe(double x, double y) {
        double distance = Math.abs(x) + Math.abs(y);
        int quadrant = (x < 0 ? 1 : 0) + (y < 0 ? 2 : 0);
        return distance < safe[quadrant * SECTORS + Math.min(SECTORS - 1, (int) (SECTORS * Math.abs(y) / distance))];
    }

    /** The |x| + |y| at which the ray between two sectors leaves the polygon. */
    private double edge(int quadrant, int ray) {
        double x = (quadrant % 2 == 0 ? 1 : -1) * (1 - (double) ray / SECTORS);
        double y = (quadrant < 2 ? 1 : -1) * (double) ray / SECTORS;
        double distance = Double.POSITIVE_INFINITY;
        for (int d = 0; d < DIRECTIONS; d++) {
            double along = COS[d] * x + SIN[d] * y;
            distance = along == 0 ? distance : Math.min(distance, (along > 0 ? high[d] : low[d]) / along);
        }
        return distance;
    }

    private double shareInside(double fromX, double fromY, double toX, double toY) {
        double share = 1;
        for (int d = 0; d < DIRECTIONS; d++) {
            double end = COS[d] * toX + SIN[d] * toY;
            if (end < low[d] || end > high[d]) {
                share = Math.min(share, Outline.share(COS[d] * fromX + SIN[d] * fromY, end, low[d], high[d]));
            }
        }
        return share;
    }

    private void enclose(double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] * x[i] + y[i] * y[i] > innerRadius * innerRadius) {
                reach(x[i], y[i]);
            }
        }
    }

    private void reach(double x, double y) {
        boolean grown = false;
        for (int d = 0; d < DIRECTIONS; d++) {
            double reach = COS[d] * x + SIN[d] * y;
            if (reach < low[d] || reach > high[d]) {
                low[d] = Math.min(low[d], reach);
                high[d] = Math.max(high[d], reach);
                grown = true;
            }
        }
        if (grown) {
            innerRadius = IntStream.range(0, DIRECTIONS)
                    .mapToDouble(d -> Math.min(-low[d], high[d]))
                    .min()
                    .orElseThrow();
        }
    }
}
