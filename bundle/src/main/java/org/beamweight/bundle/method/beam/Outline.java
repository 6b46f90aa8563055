package org.beamweight.bundle.method.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/** The convex outline of some particles in every 2D projection, as polygons. */
public final class Outline {
    private final Moments moments;
    private final int[] coordinates;
    private final List<Plane> planes = new ArrayList<>();

    /** The projection onto coordinates number a and b. */
    private record Plane(int a, int b, Polygon polygon) {}

    /**
     * Encloses several clouds of points.
     *
     * @param moments give the scale, and a centre that lies inside
     * @param margins by coordinate, how far the outline lies beyond the points
     */
    public Outline(List<double[][]> clouds, Moments moments, int[] coordinates, double[] margins) {
        this.moments = moments;
        this.coordinates = coordinates;
        List<double[][]> normalised = clouds.stream().map(this::normalised).toList();
        double[] widths = Arrays.stream(coordinates)
                .mapToDouble(c -> margins[c] / moments.sigma(c))
                .toArray();
        // A single coordinate is drawn against itself.
        for (int b = coordinates.length == 1 ? 0 : 1; b < coordinates.length; b++) {
            for (int a = 0; a < Math.max(b, 1); a++) {
                planes.add(new Plane(a, b, new Polygon(projected(normalised, a, b), widths[a], widths[b])));
            }
        }
    }

    /** Lowers each row's share of its step from {@code from} to {@code to} to the part that stays inside. */
    public void limit(double[][] from, double[][] to, double[] shares) {
        double[][] start = normalised(from);
        double[][] end = normalised(to);
        for (Plane plane : planes) {
            plane.polygon.limit(start[plane.a], start[plane.b], end[plane.a], end[plane.b], shares);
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

    private static List<double[][]> projected(List<double[][]> clouds, int a, int b) {
        return clouds.stream().map(u -> new double[][] {u[a], u[b]}).toList();
    }
}
