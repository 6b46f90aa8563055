package org.beamweight.bundle.method.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;

/**
 * The ranges that some particles span in the {@link Derived} variables. A step that is small in the coordinates can
 * still give a slow particle a steep slope, or more transverse momentum than it has in all.
 */
public final class Ranges {
    /** The relative rounding error of a derived variable, with room to spare. */
    private static final double ROUNDING = 1e-13;

    private final PhaseSpace space;
    private final List<Range> ranges = new ArrayList<>();

    private record Range(Variable variable, double low, double high) {}

    /** The ranges of these points, widened at both ends by a share of their width. */
    public Ranges(PhaseSpace space, double[][] points, double margin) {
        this.space = space;
        ParticleValues values = space.kinematics().of(points, points[0].length);
        for (Derived derived : Derived.allOf(space)) {
            DoubleSummaryStatistics found = Arrays.stream(values.get(derived.variable()))
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics();
            double low = found.getMin();
            double high = found.getMax();
            double beyond = margin * (high - low) + ROUNDING * Math.max(Math.abs(low), Math.abs(high));
            if (Double.isFinite(beyond)) {
                ranges.add(new Range(derived.variable(), low - beyond, high + beyond));
            }
        }
    }

    /** Lowers each row's share of its step from {@code from} to {@code to} to about the part that stays in the ranges. */
    public void limit(double[][] from, double[][] to, double[] shares) {
        ParticleValues starts = space.kinematics().of(from, shares.length);
        ParticleValues ends = space.kinematics().of(to, shares.length);
        for (Range range : ranges) {
            double[] end = ends.get(range.variable);
            for (int i = 0; i < shares.length; i++) {
                if (!(end[i] >= range.low && end[i] <= range.high)) {
                    double start = starts.get(range.variable)[i];
                    double share = Double.isFinite(end[i]) ? Outline.share(start, end[i], range.low, range.high) : 0;
                    shares[i] = Double.isFinite(start) ? Math.min(shares[i], share) : shares[i];
                }
            }
        }
    }
}
