package org.beamweight.bundle.method.place;

import org.beamweight.bundle.math.Vectors;

/**
 * The distance across a straight edge: {@code ofA} times column a plus {@code ofB} times column b.
 *
 * @param direction by column, the move that raises the value by 1
 * @param rmsStep how far the jitter changes the value
 */
record StraightEdge(int a, double ofA, int b, double ofB, double[] direction, double rmsStep) implements View {
    @Override
    public double[] values(double[][] points) {
        double[] values = new double[points[a].length];
        Vectors.addScaled(values, ofA, points[a], values.length);
        Vectors.addScaled(values, ofB, points[b], values.length);
        return values;
    }

    @Override
    public void move(double[][] points, double[] present, double[] wanted) {
        double[] change = wanted.clone();
        Vectors.addScaled(change, -1, present, change.length);
        for (int c = 0; c < points.length; c++) {
            if (direction[c] != 0) {
                Vectors.addScaled(points[c], direction[c], change, change.length);
            }
        }
    }

    @Override
    public boolean isSigned() {
        return true;
    }
}
