package org.beamweight.bundle.scan;

import java.io.Serializable;

/** The range and the weighted mean of one quantity. Rows with zero weight do not count. */
public final class Span implements Serializable {
    private static final long serialVersionUID = 1L;

    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double weight;
    private double mean;

    public void add(double[] values, double[] weights, int rows) {
        int first = 0;
        while (first < rows && weights[first] == 0) {
            first++;
        }
        if (first == rows) {
            return;
        }
        // Sums about one of the values keep the digits of a narrow beam that is far from zero.
        double origin = values[first];
        double low = origin;
        double high = origin;
        double total = 0;
        double sum = 0;
        for (int i = first; i < rows; i++) {
            double w = weights[i];
            if (w != 0) {
                double value = values[i];
                double d = value - origin;
                low = value < low ? value : low;
                high = value > high ? value : high;
                total += w;
                sum += w * d;
            }
        }
        merge(low, high, total, origin + sum / total);
    }

    public void merge(Span other) {
        if (other.weight != 0) {
            merge(other.min, other.max, other.weight, other.mean);
        }
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public double mean() {
        return mean;
    }

    public boolean varies() {
        return max > min;
    }

    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    private void merge(double low, double high, double otherWeight, double otherMean) {
        double shift = otherMean - mean;
        double share = otherWeight / (weight + otherWeight);
        mean += shift * share;
        weight += otherWeight;
        min = Math.min(min, low);
        max = Math.max(max, high);
    }
}
