package org.beamweight.bundle.physics;

/** The values from {@code low} to {@code high}. */
public record Range(double low, double high) {
    /** A derived value, such as the energy of a beam that has only one, varies by this much from rounding. */
    private static final double ROUNDING = 1e-12;

    public double width() {
        return high - low;
    }

    public double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    public boolean isPoint() {
        return width() <= ROUNDING * magnitude();
    }

    public Range union(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** With this share of the width added at each end. */
    public Range widened(double share) {
        return new Range(low - share * width(), high + share * width());
    }

    public Range shifted(double by) {
        return new Range(low + by, high + by);
    }

    public Range times(double factor) {
        return new Range(low * factor, high * factor);
    }
}
