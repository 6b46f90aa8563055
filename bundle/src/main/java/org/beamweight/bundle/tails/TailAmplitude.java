package org.beamweight.bundle.tails;

import java.io.Serializable;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Tail;
import org.jspecify.annotations.Nullable;

/**
 * How far out a particle lies in one quantity, in rms sizes. For a position or the energy that is its distance from the
 * centre. For an action it is the distance in the normalised phase plane, whose square is 2 J / emittance.
 *
 * @param name as {@link Tail#quantity} has it
 * @param centre of the variable, in SI units, as is {@code sigma}
 * @param slope the second variable of an action
 * @param floor the squared amplitude at which the tail begins
 */
record TailAmplitude(
        String name,
        Variable variable,
        double centre,
        double sigma,
        @Nullable Slope slope,
        double floor) implements Serializable {
    /**
     * The slope of a phase plane.
     *
     * @param tilt its regression on the position, in 1/m
     * @param sigma its rms spread about that line
     */
    record Slope(Variable variable, double centre, double tilt, double sigma) implements Serializable {}

    TailAmplitude withFloor(double value) {
        return new TailAmplitude(name, variable, centre, sigma, slope, value);
    }

    /** Fills {@code squares} with the squared amplitude of each row. */
    void squared(ParticleValues values, double[] squares) {
        double[] first = values.get(variable);
        double perSigma = 1 / sigma;
        if (slope == null) {
            for (int i = 0; i < first.length; i++) {
                double u = (first[i] - centre) * perSigma;
                squares[i] = u * u;
            }
            return;
        }
        double[] second = values.get(slope.variable);
        double slopeCentre = slope.centre;
        double tilt = slope.tilt;
        double perSlope = 1 / slope.sigma;
        for (int i = 0; i < first.length; i++) {
            double u = (first[i] - centre) * perSigma;
            double v = (second[i] - slopeCentre - tilt * (first[i] - centre)) * perSlope;
            squares[i] = u * u + v * v;
        }
    }

    /** The action in m, or the distance in SI units, at this squared amplitude. */
    double valueSI(double squared) {
        return slope == null ? Math.sqrt(squared) * sigma : squared / 2 * sigma * slope.sigma;
    }
}
