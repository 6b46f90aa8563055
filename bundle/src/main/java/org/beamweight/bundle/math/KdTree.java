package org.beamweight.bundle.math;

import java.util.Arrays;

/**
 * Nearest neighbours by a k-d tree (Friedman, Bentley and Finkel, 1977). Building takes O(n log n). In a plane a search
 * is exact. In more dimensions it stops after a fixed number of leaves, and its farthest neighbours are approximate.
 */
public final class KdTree {
    /** The most points in a leaf. Scanning them takes about as long as descending to them. */
    private static final int LEAF_SIZE = 12;

    /** Leaves scanned in more than two dimensions: ten times the points that the jitter asks for. An exact search in six dimensions takes several times more. */
    private static final int LEAVES_PER_SEARCH = 24;

    private final double[][] points;
    private final int[] order;
    private final double[] packed;
    private final int[] cutDimension;
    private final double[] cutValue;

    /** Points by dimension and then row. They must not change afterwards. */
    public KdTree(double[][] points) {
        this.points = points;
        order = Indices.all(points[0].length);
        int nodes = 4 * Integer.highestOneBit(order.length / LEAF_SIZE + 1);
        cutDimension = new int[nodes];
        cutValue = new double[nodes];
        build(1, 0, order.length);
        packed = new double[Math.multiplyExact(order.length, points.length)];
        for (int i = 0; i < order.length; i++) {
            for (int d = 0; d < points.length; d++) {
                packed[i * points.length + d] = points[d][order[i]];
            }
        }
    }

    /** A reusable search for {@code k} neighbours, at most as many as there are points, for one thread. */
    public Search search(int k) {
        return new Search(k);
    }

    /** The rows, leaf after leaf. Rows that follow each other here are neighbours. */
    public int[] inLeafOrder() {
        return order.clone();
    }

    private void build(int node, int from, int to) {
        if (to - from <= LEAF_SIZE) {
            return;
        }
        int middle = (from + to) >>> 1;
        cutDimension[node] = widest(from, to);
        double[] values = points[cutDimension[node]];
        select(values, from, to - 1, middle);
        cutValue[node] = values[order[middle]];
        build(2 * node, from, middle);
        build(2 * node + 1, middle, to);
    }

    private int widest(int from, int to) {
        int widest = 0;
        double largest = -1;
        int step = 1 + (to - from) / 64;
        for (int d = 0; d < points.length; d++) {
            double spread = 0;
            for (int i = from + step; i < to; i += step) {
                spread += Math.abs(points[d][order[i]] - points[d][order[i - step]]);
            }
            if (spread > largest) {
                largest = spread;
                widest = d;
            }
        }
        return widest;
    }

    /** Hoare's quickselect. */
    private void select(double[] values, int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = values[order[rank]];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[order[i]] < pivot) {
                    i++;
                }
                while (values[order[j]] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    /** The state of one search. */
    public final class Search {
        private final int[] found;
        private final double[] distances;
        private final double[] query = new double[points.length];
        private int leaves;
        private int filled;

        private Search(int k) {
            found = new int[k];
            distances = new double[k];
        }

        /** The rows nearest to a row, itself included, nearest first. The next search overwrites them. */
        public int[] around(int row) {
            for (int d = 0; d < query.length; d++) {
                query[d] = points[d][row];
            }
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
            Arrays.fill(found, row);
            leaves = 0;
            filled = 0;
            visit(1, 0, order.length);
            return found;
        }

        private void visit(int node, int from, int to) {
            if (to - from <= LEAF_SIZE) {
                scanLeaf(from, to);
                return;
            }
            int middle = (from + to) >>> 1;
            double gap = query[cutDimension[node]] - cutValue[node];
            boolean left = gap < 0;
            visit(left ? 2 * node : 2 * node + 1, left ? from : middle, left ? middle : to);
            if ((query.length <= 2 || leaves < LEAVES_PER_SEARCH) && gap * gap < distances[distances.length - 1]) {
                visit(left ? 2 * node + 1 : 2 * node, left ? middle : from, left ? to : middle);
            }
        }

        private void scanLeaf(int from, int to) {
            leaves++;
            for (int i = from; i < to; i++) {
                double distance = squaredDistance(i * query.length);
                if (distance < distances[distances.length - 1]) {
                    insert(order[i], distance);
                }
            }
        }

        /** Two dimensions at a time, since a loop this short costs more than its arithmetic. */
        private double squaredDistance(int at) {
            int odd = query.length & 1;
            double sum = odd * (packed[at] - query[0]) * (packed[at] - query[0]);
            for (int d = odd; d < query.length; d += 2) {
                double first = packed[at + d] - query[d];
                double second = packed[at + d + 1] - query[d + 1];
                sum += first * first + second * second;
            }
            return sum;
        }

        private void insert(int row, double distance) {
            int slot = filled < found.length ? filled++ : found.length - 1;
            for (; slot > 0 && distances[slot - 1] > distance; slot--) {
                distances[slot] = distances[slot - 1];
                found[slot] = found[slot - 1];
            }
            distances[slot] = distance;
            found[slot] = row;
        }
    }
}
