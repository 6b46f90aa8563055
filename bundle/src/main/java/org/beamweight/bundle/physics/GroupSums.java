package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.Kinematics;
import org.beamweight.bundle.math.Seed;

/**
 * The means and second moments that the statistics need, for each of 64 random groups of rows. Leaving out one group at
 * a time gives a statistic's standard error (the grouped jackknife), whatever the beam's shape.
 */
final class GroupSums implements Serializable {
    static final int GROUPS = 64;

    /** The columns are those of {@link Kinematics#cartesian}, then the kinetic energy and the two slopes. */
    static final int ENERGY = Kinematics.COLUMNS;

    static final int XP = ENERGY + 1;
    static final int COLUMNS = XP + 2;

    private static final long serialVersionUID = 1L;
    private static final Seed GROUPING = new Seed(0).child("jackknife");

    /** The pairs of columns whose product is summed: each with itself, and then those of the emittances. */
    private static final int[][] PAIRS = Stream.concat(
                    IntStream.range(0, COLUMNS).mapToObj(c -> new int[] {c, c}),
                    Stream.of(
                            new int[] {Kinematics.X, Kinematics.PX},
                            new int[] {Kinematics.Y, Kinematics.PY},
                            new int[] {Kinematics.X, XP},
                            new int[] {Kinematics.Y, XP + 1}))
            .toArray(int[][]::new);

    private static final int MEANS = 1;
    private static final int PRODUCTS = MEANS + COLUMNS;
    private static final int WIDTH = PRODUCTS + PAIRS.length;

    private final Sums[] groups = Stream.generate(Sums::new).limit(GROUPS).toArray(Sums[]::new);

    /** The weight, the means and the central products of some rows. */
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double[] values = new double[WIDTH];

        double mean(int column) {
            return values[MEANS + column];
        }

        double sigma(int column) {
            return Math.sqrt(covariance(column, column));
        }

        double covariance(int a, int b) {
            int pair = 0;
            while (PAIRS[pair][0] != a || PAIRS[pair][1] != b) {
                pair++;
            }
            return Math.max(a == b ? 0 : Double.NEGATIVE_INFINITY, values[PRODUCTS + pair] / values[0]);
        }

        private void merge(double[] other) {
            if (other[0] == 0) {
                return;
            }
            double share = other[0] / (values[0] + other[0]);
            for (int p = 0; p < PAIRS.length; p++) {
                int a = MEANS + PAIRS[p][0];
                int b = MEANS + PAIRS[p][1];
                values[PRODUCTS + p] +=
                        other[PRODUCTS + p] + (other[a] - values[a]) * values[0] * share * (other[b] - values[b]);
            }
            for (int c = MEANS; c < PRODUCTS; c++) {
                values[c] += (other[c] - values[c]) * share;
            }
            values[0] += other[0];
        }
    }

    /** Adds the rows that have some weight. */
    void add(double[][] columns, double[] weights, long firstRow, int rows) {
        // Sums about the heaviest row keep the digits of a narrow beam that is far from zero.
        int heaviest = 0;
        for (int i = 1; i < rows; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        double[] origin = new double[COLUMNS];
        for (int c = 0; c < COLUMNS; c++) {
            origin[c] = columns[c][heaviest];
        }
        double[] raw = new double[(GROUPS + 1) * WIDTH];
        int[] starts = addWeights(raw, weights, firstRow, rows);
        for (int plane = 0; plane < 2; plane++) {
            addPlane(raw, starts, weights, columns, origin, plane);
        }
        addTwo(raw, starts, weights, columns, origin, Kinematics.Z, Kinematics.T);
        addTwo(raw, starts, weights, columns, origin, Kinematics.PZ, ENERGY);
        for (int g = 0; g < GROUPS; g++) {
            double[] sums = Arrays.copyOfRange(raw, g * WIDTH, (g + 1) * WIDTH);
            for (int p = 0; p < PAIRS.length; p++) {
                sums[PRODUCTS + p] -= sums[MEANS + PAIRS[p][0]] / sums[0] * sums[MEANS + PAIRS[p][1]];
            }
            for (int c = 0; c < COLUMNS; c++) {
                sums[MEANS + c] = origin[c] + sums[MEANS + c] / sums[0];
            }
            groups[g].merge(sums);
        }
    }

    void merge(GroupSums other) {
        for (int g = 0; g < GROUPS; g++) {
            groups[g].merge(other.groups[g].values);
        }
    }

    /** The sums of all groups but one, or with -1 of all. */
    Sums without(int group) {
        Sums rest = new Sums();
        for (int g = 0; g < GROUPS; g++) {
            if (g != group) {
                rest.merge(groups[g].values);
            }
        }
        return rest;
    }

    /** Returns where each row's group starts in {@code raw}. Rows of no weight may hold NaN, and go to a spare group. */
    private static int[] addWeights(double[] raw, double[] weights, long firstRow, int rows) {
        int[] starts = new int[rows];
        for (int i = 0; i < rows; i++) {
            starts[i] = WIDTH * (weights[i] == 0 ? GROUPS : (int) (GROUPS * GROUPING.uniform(firstRow + i)));
            raw[starts[i]] += weights[i];
        }
        return starts;
    }

    private static void addPlane(
            double[] raw, int[] starts, double[] weights, double[][] columns, double[] origin, int plane) {
        int momentum = Kinematics.PX + plane;
        int slope = XP + plane;
        double[] xs = columns[plane];
        double[] ps = columns[momentum];
        double[] slopes = columns[slope];
        for (int i = 0; i < starts.length; i++) {
            int at = starts[i];
            double w = weights[i];
            double x = xs[i] - origin[plane];
            double p = ps[i] - origin[momentum];
            double xp = slopes[i] - origin[slope];
            raw[at + MEANS + plane] += w * x;
            raw[at + MEANS + momentum] += w * p;
            raw[at + MEANS + slope] += w * xp;
            raw[at + PRODUCTS + plane] += w * x * x;
            raw[at + PRODUCTS + momentum] += w * p * p;
            raw[at + PRODUCTS + slope] += w * xp * xp;
            raw[at + PRODUCTS + COLUMNS + plane] += w * x * p;
            raw[at + PRODUCTS + COLUMNS + 2 + plane] += w * x * xp;
        }
    }

    private static void addTwo(
            double[] raw, int[] starts, double[] weights, double[][] columns, double[] origin, int first, int second) {
        double[] as = columns[first];
        double[] bs = columns[second];
        for (int i = 0; i < starts.length; i++) {
            int at = starts[i];
            double w = weights[i];
            double a = as[i] - origin[first];
            double b = bs[i] - origin[second];
            raw[at + MEANS + first] += w * a;
            raw[at + MEANS + second] += w * b;
            raw[at + PRODUCTS + first] += w * a * a;
            raw[at + PRODUCTS + second] += w * b * b;
        }
    }
}
