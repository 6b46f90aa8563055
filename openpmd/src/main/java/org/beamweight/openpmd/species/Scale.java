package org.beamweight.openpmd.species;

/**
 * How a stored value follows from a beam's: {@code (value * factor + shift) * weight ^ weightPower}. A weight of zero
 * changes nothing.
 */
public record Scale(double factor, double shift, double weightPower) {
    public static final Scale NONE = new Scale(1, 0, 0);

    /** For values that are those of a whole macro-particle. */
    public static Scale byWeight(double power) {
        return new Scale(1, 0, power);
    }

    /** Takes a beam's values to stored ones. Each of the weights counts {@code perWeight} times. */
    public void store(double[] values, int rows, double[] weights, double perWeight) {
        for (int i = 0; i < rows && (factor != 1 || shift != 0); i++) {
            values[i] = values[i] * factor + shift;
        }
        multiply(values, rows, weights, perWeight, weightPower);
    }

    /** The reverse of {@link #store}. */
    public void load(double[] values, int rows, double[] weights, double perWeight) {
        multiply(values, rows, weights, perWeight, -weightPower);
        for (int i = 0; i < rows && (factor != 1 || shift != 0); i++) {
            values[i] = (values[i] - shift) / factor;
        }
    }

    private static void multiply(double[] values, int rows, double[] weights, double perWeight, double power) {
        for (int i = 0; i < rows && power != 0; i++) {
            double weight = Math.abs(weights[i] * perWeight);
            if (weight > 0) {
                values[i] =
                        power == -1 ? values[i] / weight : values[i] * (power == 1 ? weight : Math.pow(weight, power));
            }
        }
    }
}
