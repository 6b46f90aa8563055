package org.beamweight.host.report;

/** The values from {@code low} to {@code high}. */
record Range(double low, double high) {
    /** A derived value, such as the energy of a beam that has only one, varies by this much from rounding. */
    private static final double ROUNDING = 1e-12;

    double width() {
        return high - low;
    }

    double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    boolean isPoint() {
        return width() <= ROUNDING * magnitude();
    }

    Range union(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** With this share of the width added at each end. */
    Range widened(double share) {
        return new Range(low - share * width(), high + share * width());
    }

    Range shifted(double by) {
        return new Range(low + by, high + by);
    }

    Range times(double factor) {
        return new Range(low * factor, high * factor);
    }
}
