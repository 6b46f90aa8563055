package org.beamweight.bundle.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Tally;
import org.beamweight.bundle.physics.Range;
import org.beamweight.bundle.physics.RelativeValues;

/** Live rows drawn evenly from a beam while it is measured. They set the axes, so that those need no pass of their own. */
final class Sample implements Tally<Sample> {
    private static final int ROWS = 1 << 15;

    /** Rows that a part supplies even if it has few live ones, so that a beam that is nearly all lost has a sample. */
    private static final int MIN_ROWS_OF_PART = 32;

    /** This share of the rows at either end may lie off an axis, if it lies far out. */
    private static final double STRAY_SHARE = 1e-3;

    /** How far an axis may reach beyond the bulk, over its length. For a Gaussian that is from 3.1 to 6 sigma. */
    private static final double REACH = 0.5;

    private final BeamDescription beam;
    private final List<double[]> rows = new ArrayList<>();

    Sample(BeamDescription beam) {
        this.beam = beam;
    }

    @Override
    public Sample empty() {
        return new Sample(beam);
    }

    @Override
    public void add(long firstRow, int count, ParticleBlock block) {
        int live = block.compact(count, false);
        long stride = Math.max(1, beam.count() / ROWS);
        // Even steps would always meet the same particle of a simulation's cell.
        SplittableRandom random = new SplittableRandom(firstRow);
        for (long start = 0; start < live; start += stride) {
            long row = start + random.nextLong(stride);
            if (row < live || rows.size() < MIN_ROWS_OF_PART) {
                double[] values = new double[block.coordinates().length];
                Arrays.setAll(values, c -> block.coordinates()[c][(int) (row % live)]);
                rows.add(values);
            }
        }
    }

    @Override
    public void merge(Sample part) {
        rows.addAll(part.rows);
    }

    /** The range of a variable, as {@link RelativeValues} gives it, without the few particles that lie far from the rest. */
    Range range(Variable variable) {
        double[][] coordinates = new double[beam.coordinates().size()][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int c = 0; c < coordinates.length; c++) {
                coordinates[c][i] = rows.get(i)[c];
            }
        }
        double[] sorted = Arrays.stream(
                        new RelativeValues(new Kinematics(beam), coordinates, rows.size()).get(variable))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new Range(0, 0);
        }
        int strays = (int) (STRAY_SHARE * sorted.length);
        Range all = new Range(sorted[0], sorted[sorted.length - 1]);
        Range bulk = new Range(sorted[strays], sorted[sorted.length - 1 - strays]);
        Range reach = bulk.widened(REACH);
        return bulk.isPoint() ? all : new Range(Math.max(all.low(), reach.low()), Math.min(all.high(), reach.high()));
    }
}
