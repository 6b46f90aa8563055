package org.beamweight.bundle.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beamweight.bundle.physics.Range;

/** Draws the densities of some beams in one plane side by side, on a logarithmic colour scale. */
final class DensityChart {
    private static final int SHADES = 48;
    private static final int GAP = 18;
    private static final int BAR = 10;

    /** From light to dark. The lightest still stands out from the white of an empty cell. */
    private static final int[] COLOUR_STOPS = {0xf2d35b, 0x8fd3a0, 0x2f9ab7, 0x34489c, 0x1b0c41};

    private DensityChart() {}

    /** One beam. {@code cells} has its share in each bin across, and then upwards. */
    record Panel(String title, PlotScale across, PlotScale up, double[][] cells) {
        double peak() {
            return Stream.of(cells).flatMapToDouble(Arrays::stream).max().orElse(0);
        }

        /** From the peak down to all but the faintest fiftieth of the filled cells. */
        int decades() {
            double[] filled = Stream.of(cells)
                    .flatMapToDouble(Arrays::stream)
                    .filter(share -> share > 0)
                    .sorted()
                    .toArray();
            return filled.length == 0
                    ? 1
                    : Math.max(1, (int) Math.ceil(Math.log10(peak() / filled[filled.length / 50])));
        }
    }

    /** Whether the panels have the same axes, and so are coloured against the same peak. */
    static boolean alike(List<Panel> panels) {
        Panel first = panels.get(0);
        return panels.stream().allMatch(panel -> panel.across.equals(first.across) && panel.up.equals(first.up));
    }

    /** The colours span the decades that the cells fill, up to a limit. Fainter cells take the lightest colour. */
    static String draw(List<Panel> panels, int maxDecades) {
        int decades = Math.min(
                maxDecades, panels.stream().mapToInt(Panel::decades).max().orElseThrow());
        Svg svg = new Svg();
        PlotScale colours = new PlotScale("density / peak", new Range(Math.pow(10, -decades), 1), true);
        double barLeft = Svg.WIDTH - Svg.marginFor(colours) - BAR;
        boolean oneScale = panels.stream().allMatch(panel -> panel.up.equals(panels.get(0).up));
        double margins = panels.stream()
                .limit(oneScale ? 1 : panels.size())
                .mapToDouble(panel -> Svg.marginFor(panel.up))
                .sum();
        double width = (barLeft - margins) / panels.size() - GAP;
        double peak = panels.stream().mapToDouble(Panel::peak).max().orElseThrow();
        double left = 0;
        for (Panel panel : panels) {
            boolean scaled = left == 0 || !oneScale;
            left += scaled ? Svg.marginFor(panel.up) : 0;
            Svg.Frame frame = new Svg.Frame(left, left + width, panel.across, panel.up);
            paint(svg, frame, shades(panel.cells, alike(panels) ? peak : panel.peak(), decades));
            svg.box(frame);
            if (scaled) {
                svg.scale(frame, false);
            }
            if (panels.size() > 1) {
                svg.text(panel.title, left + width / 2, frame.top() - 8, "title middle");
            }
            left += width + GAP;
        }
        int[] all = new int[SHADES];
        Arrays.setAll(all, shade -> shade);
        Svg.Frame bar = new Svg.Frame(barLeft, barLeft + BAR, colours, colours);
        paint(svg, bar, new int[][] {all});
        svg.scale(bar, true);
        return svg.toString();
    }

    /** The shade of each cell, or -1 for an empty one. */
    private static int[][] shades(double[][] cells, double peak, int decades) {
        int[][] shades = new int[cells.length][cells[0].length];
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                int shade = (int) (SHADES * (1 + Math.log10(cells[i][j] / peak) / decades));
                shades[i][j] = cells[i][j] > 0 ? Math.max(0, Math.min(SHADES - 1, shade)) : -1;
            }
        }
        return shades;
    }

    /** One path for each shade, whose strokes are one cell wide. That takes a tenth of the bytes of a shape for each cell. */
    private static void paint(Svg svg, Svg.Frame frame, int[][] shades) {
        int height = shades[0].length;
        Map<Integer, StringBuilder> paths = new TreeMap<>();
        for (int i = 0; i < shades.length; i++) {
            int from = 0;
            for (int to = 1; to <= height; to++) {
                if (to == height || shades[i][to] != shades[i][from]) {
                    StringBuilder path = paths.computeIfAbsent(shades[i][from], shade -> new StringBuilder());
                    path.append('M')
                            .append(i)
                            .append(' ')
                            .append(from)
                            .append('v')
                            .append(to - from);
                    from = to;
                }
            }
        }
        paths.remove(-1);
        double cell = (frame.right() - frame.left()) / shades.length;
        svg.begin(
                "transform",
                "translate(" + Svg.number(frame.left() + cell / 2) + " " + (frame.top() + frame.height()) + ") scale("
                        + Svg.number(cell) + " " + Svg.number(-frame.height() / height) + ")",
                "shape-rendering",
                "crispEdges");
        paths.forEach((shade, path) -> svg.add("path", "stroke", colour(shade), "d", path));
        svg.end();
    }

    private static String colour(int shade) {
        double position = (shade + 0.5) / SHADES * (COLOUR_STOPS.length - 1);
        int stop = (int) position;
        int rgb = 1 << 24;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = COLOUR_STOPS[stop] >> shift & 0xFF;
            int to = COLOUR_STOPS[stop + 1] >> shift & 0xFF;
            rgb |= (int) (from + (position - stop) * (to - from)) << shift;
        }
        return "#" + Integer.toHexString(rgb).substring(1);
    }
}
