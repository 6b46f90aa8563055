package org.beamweight.bundle.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.physics.MomentStatistics;
import org.beamweight.bundle.physics.Observables;
import org.beamweight.bundle.physics.Range;
import org.beamweight.bundle.scan.Scanner;

/**
 * The centre, the sizes and the ellipses against which tails are measured. They come from a {@link PilotSample} without
 * its strays, so that the tails can be counted during another pass. Their few per cent of noise do no harm, since the
 * beams before and after are measured in the same frame.
 */
final class TailFrame {
    /** The share of the charge that lies beyond an amplitude's floor. */
    static final double TAIL_SHARE = 0.05;

    /** A stray lies beyond these quantiles by more than their distance, which is beyond 7 sigma of a Gaussian. */
    private static final double BULK_QUANTILE = 0.01;

    /** A spread below this share of the values is rounding. */
    private static final double ROUNDING = 1e-7;

    private final Kinematics kinematics;
    private final ParticleValues values;
    private final double[] weights;
    private final List<TailAmplitude> amplitudes = new ArrayList<>();

    private TailFrame(Kinematics kinematics, PilotSample sample) {
        this.kinematics = kinematics;
        weights = sample.weights();
        values = kinematics.of(sample.coordinates(), weights.length);
    }

    /** The amplitudes that the beam determines and varies in. A plasma has none. */
    static List<TailAmplitude> of(Scanner scanner) {
        TailFrame frame = new TailFrame(new Kinematics(scanner.beam()), PilotSample.of(scanner));
        if (frame.weights.length > 0 && frame.isDirected()) {
            frame.addPlane("Jx", Variable.X, Variable.XP);
            frame.addPlane("Jy", Variable.Y, Variable.YP);
            frame.addDistance(frame.determines(Variable.KINETIC_ENERGY) ? Variable.KINETIC_ENERGY : Variable.P);
        }
        frame.amplitudes.sort(Comparator.comparing(amplitude -> amplitude.slope() == null));
        return frame.amplitudes;
    }

    private boolean isDirected() {
        if (!determines(Variable.PZ)) {
            return true;
        }
        double[] pz = values.get(Variable.PZ);
        double forward = 0;
        double backward = 0;
        for (int i = 0; i < weights.length; i++) {
            forward += pz[i] > 0 ? weights[i] : 0;
            backward += pz[i] < 0 ? weights[i] : 0;
        }
        double total = Vectors.sum(weights, weights.length);
        return Math.max(forward, backward) >= (1 - Observables.MAX_CONTRARY_SHARE) * total;
    }

    private void addPlane(String name, Variable position, Variable direction) {
        if (determines(position) && determines(direction)) {
            Moments plane = bulk(position, direction);
            double sigma = plane.sigma(0);
            double residual = MomentStatistics.residualSpread(plane, 1, 0);
            if (varies(plane, 0) && varies(plane, 1) && residual > ROUNDING * plane.sigma(1)) {
                double tilt = plane.covariance(0, 1) / plane.covariance(0, 0);
                TailAmplitude.Slope slope = new TailAmplitude.Slope(direction, plane.mean(1), tilt, residual);
                add(new TailAmplitude(name, position, plane.mean(0), sigma, slope, 0));
                add(new TailAmplitude(position.symbol(), position, plane.mean(0), sigma, null, 0));
                return;
            }
        }
        addDistance(position);
    }

    private void addDistance(Variable variable) {
        if (determines(variable)) {
            Moments bulk = bulk(variable);
            if (varies(bulk, 0)) {
                add(new TailAmplitude(variable.symbol(), variable, bulk.mean(0), bulk.sigma(0), null, 0));
            }
        }
    }

    private void add(TailAmplitude amplitude) {
        double[] squares = new double[weights.length];
        amplitude.squared(values, squares);
        Arrays.setAll(squares, i -> Math.sqrt(squares[i]));
        double floor = Math.pow(quantiles(squares, 1 - TAIL_SHARE)[0], 2);
        if (floor > 0) {
            amplitudes.add(amplitude.withFloor(floor));
        }
    }

    /** The moments of the particles that are strays in none of these variables. */
    private Moments bulk(Variable... variables) {
        double[][] columns = Stream.of(variables).map(values::get).toArray(double[][]::new);
        double[] kept = weights.clone();
        for (double[] column : columns) {
            double[] ends = quantiles(column, BULK_QUANTILE, 1 - BULK_QUANTILE);
            Range reach = new Range(ends[0], ends[1]).widened(1);
            Arrays.setAll(kept, i -> column[i] >= reach.low() && column[i] <= reach.high() ? kept[i] : 0);
        }
        return Moments.of(columns, kept);
    }

    /** For rising shares of the charge. They are NaN if no value is finite. */
    private double[] quantiles(double[] column, double... shares) {
        int[] finite = Indices.where(Indices.all(weights.length), i -> Double.isFinite(column[i]));
        double[] found = new double[shares.length];
        Arrays.fill(found, Double.NaN);
        double total = Vectors.sum(Indices.gather(weights, finite), finite.length);
        double below = 0;
        int next = 0;
        for (int row : finite.length == 0 ? finite : Indices.sortedBy(column, finite)) {
            below += weights[row];
            while (next < shares.length && below >= shares[next] * total) {
                found[next++] = column[row];
            }
        }
        return found;
    }

    private static boolean varies(Moments moments, int column) {
        return moments.sigma(column) > ROUNDING * Math.abs(moments.mean(column));
    }

    private boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }
}
