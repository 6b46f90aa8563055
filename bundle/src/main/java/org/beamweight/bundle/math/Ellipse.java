package org.beamweight.bundle.math;

import org.beamweight.api.stats.Twiss;

/** The second moments of a few points in a plane, about their own centre. */
public record Ellipse(double xx, double xy, double yy) {
    public static Ellipse of(double[] x, double[] y, int[] patch) {
        double meanX = 0;
        double meanY = 0;
        for (int i : patch) {
            meanX += x[i] / patch.length;
            meanY += y[i] / patch.length;
        }
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i : patch) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            xy += (x[i] - meanX) * (y[i] - meanY);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return new Ellipse(xx / patch.length, xy / patch.length, yy / patch.length);
    }

    public double squaredArea() {
        return Twiss.squaredEmittance(xx, xy, yy);
    }

    /** The rms size along the longer axis. */
    public double length() {
        return Math.sqrt((xx + yy) / 2 + Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy));
    }

    /** The rms size along the shorter axis. */
    public double width() {
        return xx + yy > 0 ? Math.sqrt(squaredArea()) / length() : 0;
    }
}
