package org.beamweight.bundle.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.bundle.physics.Range;
import org.beamweight.text.DisplayUnit;

/** One side of a plot: its label, its ticks, and where a value lies on it. Values are in the unit of the label. */
record PlotScale(String label, Range range, boolean logarithmic) {
    private static final int MAX_PLAIN_LENGTH = 9;
    private static final String SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

    /** A mark on the scale. */
    record Tick(double value, String text) {}

    static PlotScale linear(String name, DisplayUnit unit, Range rangeSI) {
        return new PlotScale(label(name, unit), rangeSI.times(unit.perSI()), false);
    }

    static String label(String name, DisplayUnit unit) {
        return unit.unit().isEmpty() ? name : name + " [" + unit.unit().replaceAll("\\bu", "\u00b5") + "]";
    }

    /** From 0 at the low end to 1 at the high end. */
    double fraction(double value) {
        return logarithmic
                ? Math.log(value / range.low()) / Math.log(range.high() / range.low())
                : (value - range.low()) / range.width();
    }

    /** Round values, with at most {@code steps} steps over the scale. */
    List<Tick> ticks(int steps) {
        return logarithmic ? powers(steps) : multiples(steps);
    }

    private List<Tick> multiples(int steps) {
        int exponent = (int) Math.floor(Math.log10(range.width() / steps));
        double needed = range.width() / steps / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent)
                .stripTrailingZeros();
        List<Tick> ticks = new ArrayList<>();
        long first = (long) Math.ceil(range.low() / step.doubleValue());
        for (long n = first; n <= first + steps && n * step.doubleValue() <= range.high(); n++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(n));
            String plain = value.toPlainString();
            String text = plain.length() > MAX_PLAIN_LENGTH && value.precision() <= 3 ? value.toString() : plain;
            ticks.add(new Tick(value.doubleValue(), n == 0 ? "0" : text.replace('-', '\u2212')));
        }
        return ticks;
    }

    private List<Tick> powers(int steps) {
        int first = (int) Math.ceil(Math.log10(range.low()) - 1e-9);
        int last = (int) Math.floor(Math.log10(range.high()) + 1e-9);
        List<Tick> ticks = new ArrayList<>();
        for (int power = last; power >= first; power -= 1 + Math.max(0, last - first - 1) / steps) {
            ticks.add(0, new Tick(Math.pow(10, power), powerOfTen(power)));
        }
        return ticks;
    }

    private static String powerOfTen(int power) {
        if (Math.abs(power) <= 2) {
            return BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString();
        }
        StringBuilder text = new StringBuilder(power < 0 ? "10\u207b" : "10");
        Integer.toString(Math.abs(power)).chars().forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
        return text.toString();
    }
}
