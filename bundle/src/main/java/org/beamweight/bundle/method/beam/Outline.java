package org.beamweight.bundle.method.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/** The convex outline of some particles in every 2D projection, as polygons. */
public final class Outline {
    /** Each gives two sides. A polygon of 64 sides lies within 0.12% of its circle. */
    private static final int DIRECTIONS = 32;

    private static final double[] COS = new double[DIRECTIONS];
    private static final double[] SIN = new double[DIRECTIONS];

    static {
        Arrays.setAll(COS, d -> StrictMath.cos(Math.PI * d / DIRECTIONS));
        Arrays.setAll(SIN, d -> StrictMath.sin(Math.PI * d / DIRECTIONS));
    }

    private final Moments moments;
    private final int[] coordinates;
    private final List<Polygon> polygons = new ArrayList<>();

    /**
     * Encloses several clouds of points.
     *
     * @param moments give the scale, and a centre that lies inside
     * @param margins by coordinate, how far the outline lies beyond the points
     */
    public Outline(List<double[][]> clouds, Moments moments, int[] coordinates, double[] margins) {
        this.moments = moments;
        this.coordinates = coordinates;
        for (int b = 0; b < coordinates.length; b++) {
            for (int a = 0; a < Math.max(b, 1); a++) {
                polygons.add(new Polygon(a, b));
            }
        }
        for (double[][] cloud : clouds) {
            double[][] u = normalised(cloud);
            polygons.forEach(polygon -> polygon.enclose(u[polygon.a], u[polygon.b]));
        }
        for (Polygon polygon : polygons) {
            int a = coordinates[polygon.a];
            int b = coordinates[polygon.b];
            polygon.widen(margins[a] / moments.sigma(a), margins[b] / moments.sigma(b));
        }
    }

    /** Lowers each row's share of its step from {@code from} to {@code to} to the part that stays inside. */
    public void limit(double[][] from, double[][] to, double[] shares) {
        double[][] start = normalised(from);
        double[][] end = normalised(to);
        for (Polygon polygon : polygons) {
            double[] x = end[polygon.a];
            double[] y = end[polygon.b];
            double safe = polygon.innerRadius * polygon.innerRadius;
            for (int i = 0; i < shares.length; i++) {
                if (x[i] * x[i] + y[i] * y[i] > safe) {
                    shares[i] = Math.min(
                            shares[i], polygon.shareInside(start[polygon.a][i], start[polygon.b][i], x[i], y[i]));
                }
            }
        }
    }

    /** The share of a step that stays in a range. A point that starts outside may only come closer. */
    static double share(double start, double end, double low, double high) {
        if (end > high && end > start) {
            return Math.max(0, (high - start) / (end - start));
        }
        return end < low && end < start ? Math.max(0, (low - start) / (end - start)) : 1;
    }

    private double[][] normalised(double[][] points) {
        double[][] u = new double[coordinates.length][];
        for (int k = 0; k < u.length; k++) {
            int c = coordinates[k];
            u[k] = points[c].clone();
            moments.centre(c, u[k]);
            Vectors.scale(u[k], 1 / moments.sigma(c), u[k].length);
        }
        return u;
    }

    /** The reach in each direction of the plane of coordinates number a and b, and the inscribed circle. */
    private static final class Polygon {
        private final int a;
        private final int b;
        private final double[] low = new double[DIRECTIONS];
        private final double[] high = new double[DIRECTIONS];
        private double innerRadius;

        Polygon(int a, int b) {
            this.a = a;
            this.b = b;
        }

        void enclose(double[] x, double[] y) {
            for (int i = 0; i < x.length; i++) {
                if (x[i] * x[i] + y[i] * y[i] > innerRadius * innerRadius) {
                    reach(x[i], y[i]);
                }
            }
        }

        void widen(double alongA, double alongB) {
            for (int d = 0; d < DIRECTIONS; d++) {
                double margin = Math.abs(COS[d]) * alongA + SIN[d] * alongB;
                low[d] -= margin;
                high[d] += margin;
            }
        }

        double shareInside(double fromX, double fromY, double toX, double toY) {
            double share = 1;
            for (int d = 0; d < DIRECTIONS; d++) {
                double end = COS[d] * toX + SIN[d] * toY;
                if (end < low[d] || end > high[d]) {
                    share = Math.min(share, share(COS[d] * fromX + SIN[d] * fromY, end, low[d], high[d]));
                }
            }
            return share;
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
}
