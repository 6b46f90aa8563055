package org.beamweight.bundle.physics;

import org.beamweight.api.Variable;

/**
 * Equal bins along one variable of one beam.
 *
 * @param name the variable's symbol, or for one that is measured from the centroid, the difference
 * @param shift what is added to the values of {@link RelativeValues} to place them on this axis, in SI units
 * @param range the outer edges, in SI units
 */
public record Axis(Variable variable, String name, double shift, Range range, int bins) {
    public double binWidth() {
        return range.width() / bins;
    }

    /** The bin of each value. All that lie off the axis get the bin after the last. */
    public int[] index(double[] values, int rows) {
        int[] index = new int[rows];
        double start = range.low() - shift;
        double perValue = 1 / binWidth();
        for (int i = 0; i < rows; i++) {
            double place = (values[i] - start) * perValue;
            index[i] = place >= 0 && place < bins ? (int) place : bins;
        }
        return index;
    }
}
