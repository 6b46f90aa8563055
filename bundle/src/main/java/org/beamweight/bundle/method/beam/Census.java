package org.beamweight.bundle.method.beam;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/**
 * What the method learns of a beam beyond its survey: the moments of the {@link Derived} variables and of the {@link
 * Traits}, and the outermost particles. It is taken in passing, while another pass reads the beam.
 */
public final class Census implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Rows measured at a time. All the columns through which a variable is computed then stay in the processor's cache. */
    private static final int BATCH = 1024;

    private final PhaseSpace space;
    private final Derived[] derived;
    private final Moments[] moments;
    private final Moments traits;

    /** By coordinate, the particles with the least and the greatest value of each watched column. */
    private final double[][] outermost;

    /** Those values, with the greatest negated. */
    private final double[] records;

    /** An empty census of these variables. The outermost particles are looked for only {@code withOutline}. */
    public Census(PhaseSpace space, List<Derived> derived, int traitCount, boolean withOutline) {
        this.space = space;
        this.derived = derived.toArray(Derived[]::new);
        moments = derived.stream().map(one -> new Moments(one.width())).toArray(Moments[]::new);
        traits = new Moments(traitCount);
        records = new double[withOutline ? 2 * (space.dimensions() + derived.size()) : 0];
        Arrays.fill(records, Double.POSITIVE_INFINITY);
        outermost = Vectors.columns(space.dimensions(), records.length);
    }

    /** Another census of the same things, with no particle in it yet. */
    public Census blank() {
        return new Census(space, derived(), traits.dimensions(), records.length > 0);
    }

    public List<Derived> derived() {
        return List.of(derived);
    }

    /** The moments of a derived variable's {@link Derived#columns}. */
    public Moments moments(Derived variable) {
        return moments[derived().indexOf(variable)];
    }

    public Moments traits() {
        return traits;
    }

    /** The particles that have the extreme values of each coordinate and derived variable, by coordinate. */
    public double[][] outermost() {
        return outermost;
    }

    public Optional<BeamEnergy> energy() {
        return space.knowsEnergy() && moments[0].isFinite()
                ? Optional.of(new BeamEnergy(moments[0].mean(0), moments[0].sigma(0)))
                : Optional.empty();
    }

    /** Adds the rows from {@code from} up to {@code to}. Those of zero weight may hold anything. */
    public void add(double[][] x, double[] weights, int from, int to) {
        double[][] batch = Vectors.columns(x.length, Math.min(BATCH, to - from));
        for (int first = from; first < to; first += BATCH) {
            int rows = Math.min(BATCH, to - first);
            for (int c = 0; c < x.length; c++) {
                System.arraycopy(x[c], first, batch[c], 0, rows);
            }
            addBatch(batch, Arrays.copyOfRange(weights, first, first + rows));
        }
    }

    public void addTraits(double[][] values, double[] weights, int rows) {
        if (values.length > 0) {
            traits.add(values, weights, 0, rows);
        }
    }

    public void merge(Census other) {
        for (int d = 0; d < moments.length; d++) {
            moments[d].merge(other.moments[d]);
        }
        traits.merge(other.traits);
        for (int slot = 0; slot < records.length; slot++) {
            offer(slot, other.records[slot], other.outermost, slot);
        }
    }

    private void addBatch(double[][] x, double[] weights) {
        ParticleValues values = space.kinematics().of(x, weights.length);
        for (int d = 0; d < derived.length; d++) {
            moments[d].add(derived[d].columns(x, values), weights, 0, weights.length);
        }
        for (int c = 0; 2 * c < records.length; c++) {
            watch(2 * c, c < x.length ? x[c] : values.get(derived[c - x.length].variable()), x, weights);
        }
    }

    private void watch(int slot, double[] column, double[][] x, double[] weights) {
        int rows = weights.length;
        for (int i = nextRecord(slot, column, 0, rows); i < rows; i = nextRecord(slot, column, i + 1, rows)) {
            if (weights[i] != 0) {
                offer(slot, column[i], x, i);
                offer(slot + 1, -column[i], x, i);
            }
        }
    }

    private int nextRecord(int slot, double[] column, int from, int rows) {
        double low = records[slot];
        double high = -records[slot + 1];
        int i = from;
        while (i < rows && column[i] >= low && column[i] <= high) {
            i++;
        }
        return i;
    }

    private void offer(int slot, double value, double[][] x, int row) {
        // A variable that is NaN for every particle still needs some particle in its place.
        double rank = Double.isNaN(value) ? Double.MAX_VALUE : value;
        if (rank < records[slot]) {
            records[slot] = rank;
            for (int c = 0; c < x.length; c++) {
                outermost[c][slot] = x[c][row];
            }
        }
    }
}
