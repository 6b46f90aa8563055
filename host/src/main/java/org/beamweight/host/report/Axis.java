package org.beamweight.host.report;

import java.util.List;
import org.beamweight.api.Units;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.host.text.DisplayUnit;

/**
 * Equal bins along one Cartesian coordinate, which both beams of a figure share.
 *
 * @param centred whether each beam is measured from its own centroid, as z and t are
 * @param low the lower edge in SI units
 */
record Axis(String name, int column, boolean centred, DisplayUnit unit, double low, double high) {
    private static final double MAX_SIGMAS = 6;

    /** Spans both beams, out to 6 sigma. {@code ranges} holds each beam's smallest and largest value. */
    static Axis spanning(
            String name, String unitSI, int column, boolean centred, List<BeamMoments> beams, List<double[]> ranges) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int b = 0; b < beams.size(); b++) {
            double mean = beams.get(b).mean(column);
            double reach = MAX_SIGMAS * beams.get(b).sigma(column);
            low = Math.min(low, Math.max(ranges.get(b)[0], mean - reach) - (centred ? mean : 0));
            high = Math.max(high, Math.min(ranges.get(b)[1], mean + reach) - (centred ? mean : 0));
        }
        double margin = high > low
                ? 0.03 * (high - low)
                : Math.max(0.01 * Math.abs(high), unitSI.equals("kg m/s") ? Units.EV_PER_C : 1e-15);
        return new Axis(
                name,
                column,
                centred,
                DisplayUnit.of(unitSI, Math.max(Math.abs(low), Math.abs(high)) + margin),
                low - margin,
                high + margin);
    }

    String label() {
        return name + " [" + unit.unit().replaceFirst("^u", "\u00b5") + "]";
    }

    /** The bin of a value, or -1 outside. */
    int bin(double value, int bins) {
        return value >= low && value < high ? Math.min(bins - 1, (int) ((value - low) / (high - low) * bins)) : -1;
    }

    /** A position along the axis, from 0 to 1, in the readable unit. */
    double shown(double fraction) {
        return (low + fraction * (high - low)) * unit.perSI();
    }
}
