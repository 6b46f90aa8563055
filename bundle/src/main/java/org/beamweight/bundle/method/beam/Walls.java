package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import org.beamweight.bundle.math.Vectors;

/**
 * The values that no particle may cross: the end of a coordinate's valid range, and zero where the whole source lies on
 * one side of it.
 */
public final class Walls {
    /** A step may use up this share of the way to a wall. At the wall itself a slope would be infinite. */
    private static final double CLOSEST_APPROACH = 0.9;

    private final double[] below;
    private final double[] above;

    /** The walls around a source whose least and greatest values are among these points. */
    public Walls(PhaseSpace space, double[][] outermost) {
        below = new double[space.dimensions()];
        above = new double[space.dimensions()];
        for (int c = 0; c < below.length; c++) {
            double least = Arrays.stream(outermost[c]).min().orElseThrow();
            double greatest = Arrays.stream(outermost[c]).max().orElseThrow();
            // A file shows its values without their offset, so their sign counts too.
            double[] walls = {space.lowest(c), space.zero(c), 0};
            below[c] = Arrays.stream(walls).filter(wall -> wall <= least).max().orElse(Double.NEGATIVE_INFINITY);
            above[c] =
                    Arrays.stream(walls).filter(wall -> wall >= greatest).min().orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** The distance of a value from the nearer wall of its coordinate, which is infinite without one. */
    public double distance(int c, double value) {
        return Math.min(value - below[c], above[c] - value);
    }

    /** Lowers each row's share of its step from {@code from} to {@code to}, so that it stops short of the walls. */
    public void limit(double[][] from, double[][] to, double[] shares) {
        for (int c = 0; c < below.length; c++) {
            if (Double.isInfinite(below[c]) && Double.isInfinite(above[c])) {
                continue;
            }
            for (int i = 0; i < shares.length; i++) {
                double step = to[c][i] - from[c][i];
                double room = CLOSEST_APPROACH * (step < 0 ? from[c][i] - below[c] : above[c] - from[c][i]);
                if (Math.abs(step) * shares[i] > room && step != 0) {
                    shares[i] = Math.max(0, room) / Math.abs(step);
                }
            }
        }
    }

    /** Shortens the steps from {@code from} to {@code to} that come too close to a wall. */
    public void confine(double[][] from, double[][] to) {
        double[] shares = Vectors.ones(to[0].length);
        limit(from, to, shares);
        shorten(from, to, shares);
    }

    /** Shortens each row's step from {@code from} to {@code to} to its share. */
    public static void shorten(double[][] from, double[][] to, double[] shares) {
        for (int i = 0; i < shares.length; i++) {
            for (int c = 0; shares[i] < 1 && c < to.length; c++) {
                if (to[c][i] != from[c][i]) {
                    to[c][i] = from[c][i] + shares[i] * (to[c][i] - from[c][i]);
                }
            }
        }
    }
}
