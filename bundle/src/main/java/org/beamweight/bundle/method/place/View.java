package org.beamweight.bundle.method.place;

import org.beamweight.bundle.math.Vectors;

/** One number that a physicist reads of each particle, such as an amplitude, and the way to give it another value. */
interface View {
    /** By row. The points are by column and then row. */
    double[] values(double[][] points);

    /** Moves the points from their {@code present} values to the {@code wanted} ones. */
    void move(double[][] points, double[] present, double[] wanted);

    /** Whether both its ends are tails. An amplitude has only one. */
    boolean isSigned();

    /** One column. */
    record Column(int column) implements View {
        @Override
        public double[] values(double[][] points) {
            return points[column].clone();
        }

        @Override
        public void move(double[][] points, double[] present, double[] wanted) {
            System.arraycopy(wanted, 0, points[column], 0, wanted.length);
        }

        @Override
        public boolean isSigned() {
            return true;
        }
    }

    /** The distance from the origin in the {@code scaled} and the {@code fixed} columns together. Only the first change. */
    record Amplitude(int[] scaled, int[] fixed) implements View {
        /** The least factor on the scaled columns' squares, where the fixed ones alone exceed the wanted amplitude. */
        private static final double LEAST_SHARE = 0.25;

        @Override
        public double[] values(double[][] points) {
            double[] values = squares(points, scaled);
            for (int k : fixed) {
                Vectors.addProduct(values, points[k], points[k], values.length);
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.sqrt(values[i]);
            }
            return values;
        }

        @Override
        public void move(double[][] points, double[] present, double[] wanted) {
            double[] factors =
                    fixed.length == 0 ? ratios(present, wanted) : factorsBesideFixed(points, present, wanted);
            for (int k : scaled) {
                Vectors.multiply(points[k], factors, points[k], factors.length);
            }
        }

        @Override
        public boolean isSigned() {
            return false;
        }

        private static double[] ratios(double[] present, double[] wanted) {
            double[] ratios = new double[present.length];
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = wanted[i] / (present[i] + Double.MIN_NORMAL);
            }
            return ratios;
        }

        private double[] factorsBesideFixed(double[][] points, double[] present, double[] wanted) {
            double[] factors = squares(points, scaled);
            for (int i = 0; i < factors.length; i++) {
                double share = 1 + (wanted[i] - present[i]) * (wanted[i] + present[i]) / factors[i];
                factors[i] = factors[i] > 0 ? Math.sqrt(Math.max(share, LEAST_SHARE)) : 1;
            }
            return factors;
        }

        private static double[] squares(double[][] points, int[] columns) {
            double[] squares = new double[points[0].length];
            for (int k : columns) {
                Vectors.addProduct(squares, points[k], points[k], squares.length);
            }
            return squares;
        }
    }
}
