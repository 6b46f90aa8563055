package org.beamweight.openpmd;

import org.beamweight.api.Coordinate;

/** The two steps between a stored value and a beam's, each of which is its own inverse with the sign changed. */
final class Scaling {
    private Scaling() {}

    /** Multiplies by a power of the weight in SI units. A weight of zero changes nothing. */
    static void byWeight(double[] values, int rows, double[] weights, double weightUnitSI, double power) {
        for (int i = 0; i < rows && power != 0; i++) {
            double weight = Math.abs(weights[i] * weightUnitSI);
            if (weight > 0) {
                values[i] =
                        power == -1 ? values[i] / weight : values[i] * (power == 1 ? weight : Math.pow(weight, power));
            }
        }
    }

    /** Adds or removes the part of per-particle offsets that the coordinate's constant offset does not hold. */
    static void addOffsets(
            double[] values,
            int rows,
            double[] offsets,
            double offsetUnit,
            double unit,
            Coordinate coordinate,
            int sign) {
        // ImpactX stores lengths where the coordinate is a time.
        double constant = coordinate.offsetSI() * (unit / coordinate.unitSI());
        for (int i = 0; i < rows; i++) {
            values[i] += sign * (offsets[i] * offsetUnit - constant) / unit;
        }
    }
}
