package org.beamweight.bundle.math;

import java.util.Arrays;

/** Loops over the first {@code n} entries of arrays, in the forms that the JIT compiles best. */
public final class Vectors {
    private Vectors() {}

    /** Four running sums, because the JIT may not reorder one. */
    public static double dot(double[] a, double[] b, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < n - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < n; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + (s2 + s3);
    }

    /** A compensated sum (Kahan), good to rounding for any number of positive terms. */
    public static double sum(double[] a, int n) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < n; i++) {
            double term = a[i] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        return sum;
    }

    public static void subtract(double[] a, double value, int n) {
        for (int i = 0; i < n; i++) {
            a[i] -= value;
        }
    }

    public static void scale(double[] a, double factor, int n) {
        for (int i = 0; i < n; i++) {
            a[i] *= factor;
        }
    }

    public static void multiply(double[] a, double[] b, double[] product, int n) {
        for (int i = 0; i < n; i++) {
            product[i] = a[i] * b[i];
        }
    }

    public static void divide(double[] a, double[] divisors, int n) {
        for (int i = 0; i < n; i++) {
            a[i] /= divisors[i];
        }
    }

    /** {@code sum += factor * a}. */
    public static void addScaled(double[] sum, double factor, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += factor * a[i];
        }
    }

    /** The same for whole columns. */
    public static void addScaled(double[][] sums, double factor, double[][] columns) {
        for (int c = 0; c < sums.length; c++) {
            addScaled(sums[c], factor, columns[c], sums[c].length);
        }
    }

    /** {@code sum += a * b}. */
    public static void addProduct(double[] sum, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Columns of zeros. {@code new double[count][n]} is a call into the JVM, and too slow for each batch. */
    public static double[][] columns(int count, int n) {
        double[][] columns = new double[count][];
        for (int c = 0; c < count; c++) {
            columns[c] = new double[n];
        }
        return columns;
    }

    /** {@code n} copies of 1. */
    public static double[] ones(int n) {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return ones;
    }
}
