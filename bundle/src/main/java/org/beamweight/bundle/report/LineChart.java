package org.beamweight.bundle.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beamweight.bundle.physics.Range;

/** Draws lines through points, on a logarithmic upright scale. */
final class LineChart {
    private static final double MAX_DECADES = 14;
    private static final double MARGIN = 0.04;

    private LineChart() {}

    /** How a line is drawn. The first is thick, so that it shows where the second agrees with it. */
    enum Style {
        FIRST(ProfileChart.COLOURS.get(0), 3.5, "none"),
        SECOND(ProfileChart.COLOURS.get(1), 1.6, "none"),
        LEVEL("#5a6675", 1.2, "6 4");

        private final String colour;
        private final double width;
        private final String dashes;

        Style(String colour, double width, String dashes) {
            this.colour = colour;
            this.width = width;
            this.dashes = dashes;
        }
    }

    /** Points in the units of the labels. One whose height is zero lies on the lower edge, and NaN is left out. */
    record Line(String name, Style style, double[] across, double[] up) {}

    /** Empty if the points have no height, or no width. */
    static Optional<String> draw(String acrossLabel, boolean logarithmic, String upLabel, List<Line> lines) {
        Range width = range(lines, Line::across);
        Range heights = range(lines, Line::up);
        if (width.isPoint() || heights.high() == 0) {
            return Optional.empty();
        }
        double floor =
                Math.max(Math.min(heights.low() / 2, heights.high() / 10), heights.high() / Math.pow(10, MAX_DECADES));
        PlotScale up = new PlotScale(upLabel, new Range(floor, 2 * heights.high()), true);
        PlotScale across = new PlotScale(
                acrossLabel,
                logarithmic ? new Range(width.low() / 1.2, width.high() * 1.2) : width.widened(MARGIN),
                logarithmic);
        Svg svg = new Svg();
        Svg.Frame frame = new Svg.Frame(Svg.marginFor(up), Svg.WIDTH - 12, across, up);
        double key = frame.left();
        for (Line line : lines) {
            Style style = line.style;
            svg.begin("stroke", style.colour, "stroke-width", style.width, "stroke-dasharray", style.dashes);
            svg.add("path", "d", path(frame, line));
            svg.add("path", "d", "M" + Svg.number(key) + " " + (frame.top() - 13) + "h" + ProfileChart.KEY_WIDTH);
            svg.end();
            svg.text(line.name, key + ProfileChart.KEY_WIDTH + 6, frame.top() - 8, "key");
            key += ProfileChart.KEY_WIDTH + 20 + Svg.widthOf(line.name);
        }
        svg.box(frame);
        svg.scale(frame, false);
        return Optional.of(svg.toString());
    }

    private static String path(Svg.Frame frame, Line line) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < line.up.length; i++) {
            if (line.up[i] >= 0) {
                path.append(path.isEmpty() ? 'M' : 'L')
                        .append(Svg.number(frame.x(line.across[i])))
                        .append(' ')
                        .append(Svg.number(frame.y(line.up[i])));
            }
        }
        return path.toString();
    }

    /** Of the positive values. It is the point 0 if there are none. */
    private static Range range(List<Line> lines, Function<Line, double[]> values) {
        return lines.stream()
                .flatMapToDouble(line -> Arrays.stream(values.apply(line)))
                .filter(value -> value > 0 && Double.isFinite(value))
                .mapToObj(value -> new Range(value, value))
                .reduce(Range::union)
                .orElse(new Range(0, 0));
    }
}
