package org.beamweight.bundle.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/** The convex outline of a bunch in every 2D projection, as polygons of 64 sides. Clones stay inside it. */
final class Outline {
    private static final int DIRECTIONS = 32;

    private final Moments moments;
    private final int[] coordinates;
    private final double[] cos = new double[DIRECTIONS];
    private final double[] sin = new double[DIRECTIONS];
    private final List<Polygon> polygons = new ArrayList<>();

    /** The reach in each direction of the plane of coordinates number a and b, and the inscribed circle. */
    private record Polygon(int a, int b, double[] low, double[] high, double innerRadius) {}

    Outline(double[][] points, int[] coordinates) {
        this.coordinates = coordinates;
        int n = points[0].length;
        moments = Moments.of(points, Vectors.ones(n));
        Arrays.setAll(cos, d -> StrictMath.cos(Math.PI * d / DIRECTIONS));
        Arrays.setAll(sin, d -> StrictMath.sin(Math.PI * d / DIRECTIONS));
        double[][] u = normalised(points);
        for (int b = 0; b < u.length; b++) {
            for (int a = 0; a < Math.max(b, 1); a++) {
                polygons.add(enclose(u, a, b));
            }
        }
    }

    /** The numbers of the points that lie outside. */
    int[] outside(double[][] points) {
        double[][] u = normalised(points);
        boolean[] outside = new boolean[points[0].length];
        for (Polygon polygon : polygons) {
            double[] x = u[polygon.a];
            double[] y = u[polygon.b];
            double safe = polygon.innerRadius * polygon.innerRadius;
            for (int i = 0; i < outside.length; i++) {
                if (x[i] * x[i] + y[i] * y[i] > safe && !outside[i]) {
                    outside[i] = !contains(polygon, x[i], y[i]);
                }
            }
        }
        return IntStream.range(0, outside.length).filter(i -> outside[i]).toArray();
    }

    private boolean contains(Polygon polygon, double x, double y) {
        for (int d = 0; d < DIRECTIONS; d++) {
            double reach = cos[d] * x + sin[d] * y;
            if (reach < polygon.low[d] || reach > polygon.high[d]) {
                return false;
            }
        }
        return true;
    }

    private Polygon enclose(double[][] u, int a, int b) {
        double[] low = new double[DIRECTIONS];
        double[] high = new double[DIRECTIONS];
        double inner = 0;
        for (int i = 0; i < u[a].length; i++) {
            if (u[a][i] * u[a][i] + u[b][i] * u[b][i] <= inner * inner) {
                continue;
            }
            inner = Double.POSITIVE_INFINITY;
            for (int d = 0; d < DIRECTIONS; d++) {
                double reach = cos[d] * u[a][i] + sin[d] * u[b][i];
                low[d] = Math.min(low[d], reach);
                high[d] = Math.max(high[d], reach);
                inner = Math.min(inner, Math.min(-low[d], high[d]));
            }
        }
        return new Polygon(a, b, low, high, inner);
    }

    private double[][] normalised(double[][] points) {
        double[][] u = new double[coordinates.length][points[0].length];
        for (int k = 0; k < u.length; k++) {
            int c = coordinates[k];
            double perSigma = 1 / moments.sigma(c);
            for (int i = 0; i < u[k].length; i++) {
                u[k][i] = moments.centred(c, points[c][i]) * perSigma;
            }
        }
        return u;
    }
}
