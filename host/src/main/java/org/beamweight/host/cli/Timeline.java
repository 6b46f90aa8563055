package org.beamweight.host.cli;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Joins the steps of a job, each of which runs from 0 to 1, into one fraction that never goes back. */
final class Timeline {
    /** Threads report out of order, so only a fall as deep as this is the same step starting again. */
    private static final double RESTART = 0.5;

    private final Deque<Double> expected = new ArrayDeque<>();
    private double laterCost;
    private double lastCost = 1;
    private double end = 1;
    private String step = "";
    private double stepFraction;
    private double stepStart;
    private double stepEnd;
    private double position;

    /** Keeps this share of the whole for the steps that follow the expected ones, such as a report's. */
    void reserve(double share) {
        end = 1 - share;
    }

    /** See {@link org.beamweight.api.Progress#expect}. */
    void expect(double later, double... stepCosts) {
        expected.clear();
        Arrays.stream(stepCosts).forEach(expected::add);
        laterCost = later;
        step = "";
    }

    /** The fraction of the whole job that is done. */
    double at(String name, double fraction) {
        if (!name.equals(step) || fraction < stepFraction - RESTART) {
            step = name;
            stepStart = position;
            stepEnd = position + width();
            stepFraction = 0;
        }
        stepFraction = Math.max(stepFraction, Math.min(1, fraction));
        position = stepStart + stepFraction * (stepEnd - stepStart);
        return position;
    }

    private double width() {
        if (expected.isEmpty()) {
            // Nobody foresaw this step, so it must leave room for more.
            lastCost /= 2;
            return laterCost > 0
                    ? Math.max(0, end - position) * lastCost / (2 * lastCost + laterCost)
                    : (1 - position) / 2;
        }
        double total = laterCost + expected.stream().mapToDouble(cost -> cost).sum();
        lastCost = expected.remove();
        return total > 0 ? Math.max(0, end - position) * lastCost / total : 0;
    }
}
