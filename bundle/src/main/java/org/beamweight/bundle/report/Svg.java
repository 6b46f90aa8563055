package org.beamweight.bundle.report;

import java.util.List;

/**
 * A figure as it is drawn. The browser sets its text, so drawing needs no fonts and no display. Lengths are in the
 * figure's own pixels, from its top left corner.
 */
final class Svg {
    static final int WIDTH = 640;
    static final int HEIGHT = 320;

    /** Width of a tick's digit in pixels. It is no wider in the common sans-serif fonts. */
    private static final double DIGIT = 7.7;

    private static final int TOP = 26;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int TICK = 4;
    private static final int STEPS_UP = 7;

    private final StringBuilder body = new StringBuilder();

    /** The rectangle of a plot that holds its data. */
    record Frame(double left, double right, PlotScale across, PlotScale up) {
        double x(double value) {
            return left + across.fraction(value) * (right - left);
        }

        /** What lies off the scale is put on its edge. */
        double y(double value) {
            return BOTTOM - Math.max(0, Math.min(1, up.fraction(value))) * height();
        }

        double top() {
            return TOP;
        }

        double height() {
            return BOTTOM - TOP;
        }
    }

    /** The room that the ticks and the label of an upright scale take beside their plot. */
    static double marginFor(PlotScale up) {
        return 26 + DIGIT * longest(up.ticks(STEPS_UP));
    }

    /** An upper estimate of a legend's or a title's width. */
    static double widthOf(String text) {
        return 9.0 * text.length();
    }

    static String number(double value) {
        return Double.toString(Math.round(1000 * value) / 1000.0);
    }

    /** Adds an element with no content. Its attributes come as names and values in turn. */
    void add(String element, Object... attributes) {
        open(element, attributes);
        body.append("/>\n");
    }

    /** Starts a group of elements that share these attributes. */
    void begin(Object... attributes) {
        open("g", attributes);
        body.append(">\n");
    }

    void end() {
        body.append("</g>\n");
    }

    void text(String text, double x, double y, String style) {
        open("text", "x", x, "y", y, "class", style);
        body.append('>').append(Html.escape(text)).append("</text>\n");
    }

    /** The box and the lower scale of a plot. They are drawn after its data, and their text lies outside it. */
    void box(Frame frame) {
        double width = frame.right - frame.left;
        add("rect", "class", "frame", "x", frame.left, "y", TOP, "width", width, "height", frame.height());
        int steps = (int) Math.max(2, Math.min(10, width / 32));
        while (steps > 2 && crowded(frame, frame.across.ticks(steps))) {
            steps--;
        }
        for (PlotScale.Tick tick : frame.across.ticks(steps)) {
            double x = frame.x(tick.value());
            double half = DIGIT * tick.text().length() / 2;
            add("line", "x1", x, "x2", x, "y1", BOTTOM, "y2", BOTTOM + TICK);
            // The next plot's first number may be close.
            if (x - half > frame.left - 8 && x + half < frame.right + 8) {
                text(tick.text(), x, BOTTOM + 19, "tick middle");
            }
        }
        text(frame.across.label(), frame.left + width / 2, BOTTOM + 38, "middle");
    }

    /** The upright scale of a plot, on its left or its right. */
    void scale(Frame frame, boolean onRight) {
        double edge = onRight ? frame.right : frame.left;
        int outwards = onRight ? 1 : -1;
        for (PlotScale.Tick tick : frame.up.ticks(STEPS_UP)) {
            double y = frame.y(tick.value());
            add("line", "x1", edge, "x2", edge + outwards * TICK, "y1", y, "y2", y);
            text(tick.text(), edge + outwards * (TICK + 2), y + 4, onRight ? "tick" : "tick end");
        }
        double x = edge + outwards * marginFor(frame.up) + (onRight ? -5 : 14);
        begin("transform", "translate(" + number(x) + " " + (TOP + BOTTOM) / 2 + ") rotate(-90)");
        text(frame.up.label(), 0, 0, "middle");
        end();
    }

    @Override
    public String toString() {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + 2 * WIDTH + "\" height=\"" + 2 * HEIGHT
                + "\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\">\n" + """
                <style>
                text { font: 14px Helvetica, Arial, sans-serif; fill: #1c2430; }
                .tick { font-size: 12px; } .middle { text-anchor: middle; } .end { text-anchor: end; }
                .title { font-weight: bold; } line, .frame { stroke: #5a6675; } path, .frame { fill: none; }
                </style>
                <rect width="100%" height="100%" fill="#fff"/>
                """ + body + "</svg>\n";
    }

    private static boolean crowded(Frame frame, List<PlotScale.Tick> ticks) {
        return ticks.size() > 2
                && frame.x(ticks.get(1).value()) - frame.x(ticks.get(0).value()) < DIGIT * (longest(ticks) + 1);
    }

    private static int longest(List<PlotScale.Tick> ticks) {
        return ticks.stream().mapToInt(tick -> tick.text().length()).max().orElse(0);
    }

    private void open(String element, Object... attributes) {
        body.append('<').append(element);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            body.append(' ').append(attributes[i]).append("=\"");
            body.append(value instanceof Double length ? number(length) : value).append('"');
        }
    }
}
