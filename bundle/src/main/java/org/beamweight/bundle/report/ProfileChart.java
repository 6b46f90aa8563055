package org.beamweight.bundle.report;

import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.physics.Range;

/** Draws one stepped line for each beam, the later ones thinner so that all show where they agree. */
final class ProfileChart {
    static final List<String> COLOURS = List.of("#1f5fa8", "#e0601a");
    private static final double MAX_DECADES = 12;
    static final int KEY_WIDTH = 22;

    private ProfileChart() {}

    /** Values in equal bins that cover {@code range}. NaN leaves a gap. */
    record Curve(String name, Range range, double[] values) {
        Curve times(double acrossFactor, double upFactor) {
            return new Curve(
                    name,
                    range.times(acrossFactor),
                    Arrays.stream(values).map(value -> value * upFactor).toArray());
        }
    }

    /** The range of the curves' positive values. It is the point 0 if they have none. */
    static Range heights(List<Curve> curves) {
        return curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.values))
                .filter(value -> value > 0 && Double.isFinite(value))
                .mapToObj(value -> new Range(value, value))
                .reduce(Range::union)
                .orElse(new Range(0, 0));
    }

    static String draw(PlotScale across, String label, boolean logarithmic, List<Curve> curves) {
        Range heights = heights(curves);
        double top = heights.high();
        double floor = Math.max(Math.min(heights.low() / 2, top / 100), top / Math.pow(10, MAX_DECADES));
        PlotScale up =
                new PlotScale(label, logarithmic ? new Range(floor, 2 * top) : new Range(0, 1.1 * top), logarithmic);
        Svg svg = new Svg();
        Svg.Frame frame = new Svg.Frame(Svg.marginFor(up), Svg.WIDTH - 12, across, up);
        double key = frame.left();
        for (int c = 0; c < curves.size(); c++) {
            svg.begin("stroke", COLOURS.get(c), "stroke-width", c < curves.size() - 1 ? 3.5 : 1.6);
            svg.add("path", "d", steps(frame, curves.get(c)));
            if (curves.size() > 1) {
                svg.add("path", "d", "M" + Svg.number(key) + " " + (frame.top() - 13) + "h" + KEY_WIDTH);
            }
            svg.end();
            if (curves.size() > 1) {
                svg.text(curves.get(c).name, key + KEY_WIDTH + 6, frame.top() - 8, "key");
                key += KEY_WIDTH + 20 + Svg.widthOf(curves.get(c).name);
            }
        }
        svg.box(frame);
        svg.scale(frame, false);
        return svg.toString();
    }

    private static String steps(Svg.Frame frame, Curve curve) {
        StringBuilder path = new StringBuilder();
        double width = curve.range.width() / curve.values.length;
        for (int bin = 0; bin < curve.values.length; bin++) {
            if (Double.isFinite(curve.values[bin])) {
                double low = curve.range.low() + bin * width;
                boolean joined = bin > 0 && Double.isFinite(curve.values[bin - 1]);
                path.append(joined ? "V" : "M" + Svg.number(frame.x(low)) + " ")
                        .append(Svg.number(frame.y(curve.values[bin])))
                        .append('H')
                        .append(Svg.number(frame.x(low + width)));
            }
        }
        return path.toString();
    }
}
