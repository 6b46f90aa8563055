package org.beamweight.host.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;

/** Draws the report's figures with JFreeChart, as PNG images at twice the size that they are shown in. */
final class Charts {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 320;
    private static final int SCALE = 2;
    private static final double DECADES = 4;
    private static final int SHADES = 128;
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    private static final Font TICKS = TEXT.deriveFont(12f);
    private static final Color[] LINES = {new Color(0x1f5fa8), new Color(0xe0601a)};

    /** From light to dark, so that an empty bin and a faint one look alike. */
    private static final int[] COLOUR_STOPS = {0xfdf3c4, 0x8fd3b0, 0x2f9ab7, 0x34489c, 0x1b0c41};

    private Charts() {}

    /** Two densities side by side, on the same axes and the same logarithmic colour scale. */
    static byte[] densities(Axis x, Axis y, List<String> names, List<double[][]> shares) {
        double peak = shares.stream()
                .flatMap(Stream::of)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElse(1);
        LookupPaintScale colours = new LookupPaintScale(-DECADES, 1e-9, Color.WHITE);
        for (int shade = 0; shade < SHADES; shade++) {
            colours.add(DECADES * (shade / (double) SHADES - 1), colour(shade / (double) SHADES));
        }
        CombinedRangeXYPlot both = new CombinedRangeXYPlot(axis(y.label(), y.shown(0), y.shown(1), 8));
        both.setGap(14);
        for (int b = 0; b < shares.size(); b++) {
            XYBlockRenderer renderer = new XYBlockRenderer();
            renderer.setBlockWidth((x.shown(1) - x.shown(0)) / Histograms.DENSITY_BINS);
            renderer.setBlockHeight((y.shown(1) - y.shown(0)) / Histograms.DENSITY_BINS);
            renderer.setPaintScale(colours);
            XYPlot plot = plain(new XYPlot(
                    cells(x, y, shares.get(b), peak), axis(x.label(), x.shown(0), x.shown(1), 7), null, renderer));
            TextTitle name = new TextTitle(names.get(b), TEXT.deriveFont(Font.BOLD));
            name.setBackgroundPaint(new Color(255, 255, 255, 200));
            plot.addAnnotation(new XYTitleAnnotation(0.02, 0.98, name, RectangleAnchor.TOP_LEFT));
            both.add(plot);
        }
        JFreeChart chart = new JFreeChart(null, TEXT, both, false);
        PaintScaleLegend legend = new PaintScaleLegend(colours, axis("log10 (density / peak)", -DECADES, 0, 5));
        legend.setPosition(RectangleEdge.RIGHT);
        legend.setStripWidth(10);
        legend.setMargin(6, 8, 46, 0);
        chart.addSubtitle(legend);
        return png(chart);
    }

    /** Values in equal bins from {@code low} to {@code high}, one stepped line for each beam. NaN leaves a gap. */
    static byte[] profiles(
            String xLabel, double low, double high, String yLabel, List<String> names, List<double[]> values) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYStepRenderer renderer = new XYStepRenderer();
        for (int b = 0; b < values.size(); b++) {
            double[] y = Arrays.copyOf(values.get(b), values.get(b).length + 1);
            y[y.length - 1] = y[y.length - 2];
            data.addSeries(names.get(b), new double[][] {
                IntStream.range(0, y.length)
                        .mapToDouble(i -> low + (high - low) * i / (y.length - 1))
                        .toArray(),
                y
            });
            renderer.setSeriesPaint(b, LINES[b]);
            renderer.setSeriesStroke(b, new BasicStroke(b == 0 ? 3.5f : 1.6f));
        }
        double top = values.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        XYPlot plot = plain(
                new XYPlot(data, axis(xLabel, low, high, 10), axis(yLabel, 0, top > 0 ? 1.1 * top : 1, 8), renderer));
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        JFreeChart chart = new JFreeChart(null, TEXT, plot, true);
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setFrame(BlockBorder.NONE);
        chart.getLegend().setPosition(RectangleEdge.TOP);
        return png(chart);
    }

    private static DefaultXYZDataset cells(Axis x, Axis y, double[][] shares, double peak) {
        int bins = Histograms.DENSITY_BINS;
        int[] filled = IntStream.range(0, bins * bins)
                .filter(cell -> shares[cell / bins][cell % bins] > 0)
                .toArray();
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries("density", new double[][] {
            Arrays.stream(filled)
                    .mapToDouble(cell -> x.shown((cell / bins + 0.5) / bins))
                    .toArray(),
            Arrays.stream(filled)
                    .mapToDouble(cell -> y.shown((cell % bins + 0.5) / bins))
                    .toArray(),
            Arrays.stream(filled)
                    .mapToDouble(cell -> Math.log10(shares[cell / bins][cell % bins] / peak))
                    .toArray()
        });
        return data;
    }

    private static NumberAxis axis(String label, double low, double high, int ticks) {
        NumberAxis axis = new NumberAxis(label);
        axis.setRange(low, high > low ? high : Math.nextUp(low));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TICKS);
        axis.setTickUnit(new NumberTickUnit(
                roundStep(axis.getRange().getLength() / ticks),
                new DecimalFormat("0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT))));
        return axis;
    }

    /** The smallest of 1, 2 or 5 times a power of ten that is at least this. */
    private static double roundStep(double step) {
        double decade = Math.pow(10, Math.floor(Math.log10(step)));
        return decade * (step <= decade ? 1 : step <= 2 * decade ? 2 : step <= 5 * decade ? 5 : 10);
    }

    private static XYPlot plain(XYPlot plot) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        return plot;
    }

    private static Color colour(double fraction) {
        double position = fraction * (COLOUR_STOPS.length - 1);
        int stop = (int) position;
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = COLOUR_STOPS[stop] >> shift & 0xFF;
            int to = COLOUR_STOPS[stop + 1] >> shift & 0xFF;
            rgb |= (int) (from + (position - stop) * (to - from)) << shift;
        }
        return new Color(rgb);
    }

    private static byte[] png(JFreeChart chart) {
        chart.setBackgroundPaint(Color.WHITE);
        BufferedImage image = new BufferedImage(SCALE * WIDTH, SCALE * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(SCALE, SCALE);
        chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.setUseCache(false);
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
