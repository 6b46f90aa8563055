package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/** The distribution of the energy residuals about one knot, as the residual at each quantile. */
final class EnergyQuantiles {
    /** In widths, which is 4 sigma. A particle beyond keeps its own residual, and counts here as lying at this one. */
    static final double HALO = 5;

    /** At the quantiles (i + 1/2)/length. */
    private final double[] values;

    /** Of residuals that count for these numbers of new particles. */
    EnergyQuantiles(double[] residuals, double[] counts) {
        double[] clipped = Arrays.stream(residuals)
                .map(r -> Math.max(-HALO, Math.min(HALO, r)))
                .toArray();
        int[] sorted = Indices.sortedBy(clipped, Indices.all(clipped.length));
        double step = Vectors.sum(counts, counts.length) / sorted.length;
        values = new double[sorted.length];
        int rank = 0;
        double middle = counts[sorted[0]] / 2;
        for (int i = 0; i < values.length; i++) {
            double wanted = (i + 0.5) * step;
            while (rank < sorted.length - 1 && middle + spacing(counts, sorted, rank) <= wanted) {
                middle += spacing(counts, sorted, rank++);
            }
            values[i] = clipped[sorted[rank]];
            if (rank < sorted.length - 1 && wanted > middle) {
                values[i] +=
                        (wanted - middle) / spacing(counts, sorted, rank) * (clipped[sorted[rank + 1]] - values[i]);
            }
        }
    }

    /** The distributions at all knots. A particle counts for its two knots, and more for the nearer. */
    static EnergyQuantiles[] atKnots(int[] knots, double[] residuals, double[] copies) {
        double[] along = new double[residuals.length];
        for (int k = 0; k < knots.length - 1; k++) {
            int[] piece = BunchSample.piece(knots, k);
            double total = Vectors.sum(Indices.gather(copies, piece), piece.length);
            double before = 0;
            for (int i : piece) {
                along[i] = k + (before + copies[i] / 2) / total;
                before += copies[i];
            }
        }
        EnergyQuantiles[] all = new EnergyQuantiles[knots.length];
        Arrays.setAll(all, k -> {
            int[] rows = Indices.range(knots[Math.max(0, k - 1)], k + 2 < knots.length ? knots[k + 1] : along.length);
            double[] counts = Arrays.stream(rows)
                    .mapToDouble(i -> copies[i] * (1 - Math.abs(along[i] - k)))
                    .toArray();
            return new EnergyQuantiles(Indices.gather(residuals, rows), counts);
        });
        return all;
    }

    double at(double quantile) {
        double place = Math.max(0, Math.min(values.length - 1, quantile * values.length - 0.5));
        int low = Math.min(values.length - 2, (int) place);
        return values[low] + (place - low) * (values[low + 1] - values[low]);
    }

    private static double spacing(double[] counts, int[] sorted, int rank) {
        return (counts[sorted[rank]] + counts[sorted[rank + 1]]) / 2;
    }
}
