package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Piecewise;
import org.beamweight.bundle.math.Splines;
import org.beamweight.bundle.math.Vectors;

/**
 * The centre and the width of each column along a bunch, as cubic splines. A width is the mean distance from the
 * centre. Far particles count as if they were nearer (Huber's estimate), so that a halo does not shake the core.
 */
final class SplineFit {
    /** In widths: the furthest that a particle counts as lying, for the centre and for the width. */
    static final double CENTRE_CLIP = 10;

    private static final double WIDTH_CLIP = 4;

    /** The most rounds of the fit. They suffice for 3% of the charge at a thousand widths, and most beams take two. */
    private static final int MAX_ROUNDS = 12;

    /** The fit has settled once no width shrinks below this share in a round. */
    private static final double SETTLED = 0.9;

    private final BunchSample sample;
    private final int[] knots;
    private final double[] breaks;
    private Spline centre;

    /** Straight lines between the mean widths about each knot. Unlike a spline, they cannot turn negative. */
    private Piecewise roughWidth;

    /** Splines, and the first value of each column, which they leave out. */
    private record Spline(Piecewise pieces, double[] origins) {
        double[][] at(double[] s) {
            double[][] values = pieces.at(s);
            for (int c = 0; c < values.length; c++) {
                Vectors.subtract(values[c], -origins[c], s.length);
            }
            return values;
        }
    }

    SplineFit(BunchSample sample, int[] knots) {
        this.sample = sample;
        this.knots = knots;
        breaks = sample.breaks(knots);
        centre = fit(sample.columns());
        roughWidth = meansAboutKnots(distances(residuals()));
        for (int round = 1; round < MAX_ROUNDS; round++) {
            double[][] before = roughWidth.at(breaks);
            double[][] clipped = clipped(CENTRE_CLIP);
            double[][] fitted = centre.at(sample.s());
            for (int c = 0; c < clipped.length; c++) {
                Vectors.addScaled(clipped[c], 1, fitted[c], sample.size());
            }
            centre = fit(clipped);
            roughWidth = meansAboutKnots(distances(clipped(WIDTH_CLIP)));
            if (hasSettled(before, roughWidth.at(breaks))) {
                break;
            }
        }
    }

    /** The centres at these places, by column. */
    double[][] centres(double[] s) {
        return centre.at(s);
    }

    /** The widths at these places, by column. They are positive. */
    double[][] widths(double[] s) {
        double[][] widths = fit(distances(clipped(WIDTH_CLIP))).at(s);
        double[][] rough = roughWidth.at(s);
        for (int c = 0; c < widths.length; c++) {
            double rounding = Math.ulp(Math.max(Math.abs(centre.origins[c]), Float.MIN_NORMAL));
            for (int i = 0; i < s.length; i++) {
                widths[c][i] = Math.max(rough[c][i] / 2, Math.min(2 * rough[c][i], widths[c][i])) + rounding;
            }
        }
        return widths;
    }

    /** Each particle's offset from the centre, by column, cut back to the widths that count for the centre. */
    double[][] clippedResiduals() {
        return clipped(CENTRE_CLIP);
    }

    private double[][] clipped(double limitInWidths) {
        double[][] residuals = residuals();
        double[][] widths = roughWidth.at(sample.s());
        for (int c = 0; c < residuals.length; c++) {
            for (int i = 0; i < sample.size(); i++) {
                double limit = limitInWidths * widths[c][i];
                residuals[c][i] = Math.max(-limit, Math.min(limit, residuals[c][i]));
            }
        }
        return residuals;
    }

    private double[][] residuals() {
        double[][] residuals = centre.at(sample.s());
        for (int c = 0; c < residuals.length; c++) {
            for (int i = 0; i < sample.size(); i++) {
                residuals[c][i] = sample.columns()[c][i] - residuals[c][i];
            }
        }
        return residuals;
    }

    private static double[][] distances(double[][] residuals) {
        for (double[] column : residuals) {
            Arrays.setAll(column, i -> Math.abs(column[i]));
        }
        return residuals;
    }

    private Spline fit(double[][] columns) {
        return new Spline(
                Splines.fit(sample.s(), columns, sample.weights(), breaks),
                Stream.of(columns).mapToDouble(column -> column[0]).toArray());
    }

    /** The weighted mean over the two pieces beside each knot. */
    private Piecewise meansAboutKnots(double[][] values) {
        double[][] means = new double[values.length][knots.length];
        for (int k = 0; k < knots.length; k++) {
            int[] rows = Indices.range(knots[Math.max(0, k - 1)], knots[Math.min(knots.length - 1, k + 1)] + 1);
            double[] weights = Indices.gather(sample.weights(), rows);
            for (int c = 0; c < values.length; c++) {
                means[c][k] = Vectors.dot(Indices.gather(values[c], rows), weights, rows.length)
                        / Vectors.sum(weights, rows.length);
            }
        }
        return Piecewise.linear(breaks, means);
    }

    private static boolean hasSettled(double[][] before, double[][] after) {
        for (int c = 0; c < before.length; c++) {
            for (int k = 0; k < before[c].length; k++) {
                if (after[c][k] < SETTLED * before[c][k]) {
                    return false;
                }
            }
        }
        return true;
    }
}
