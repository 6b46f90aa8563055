package org.beamweight.bundle.physics;

import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/** Where a bunch is and how it moves, with z and t measured from its {@link Kinematics}' origin. */
final class Extent {
    final Span z = new Span();
    final Span t = new Span();
    final Span momentum = new Span();

    /** The first live row that does not move forwards, or -1. */
    long backwardRow = -1;

    boolean atCathode;

    /** The weighted mean and the range of one quantity. */
    static final class Span {
        private double first = Double.NaN;
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private double weight;
        private double sum;

        private void add(double value, double w) {
            first = weight == 0 ? value : first;
            min = Math.min(min, value);
            max = Math.max(max, value);
            weight += w;
            sum += w * (value - first);
        }

        double mean() {
            return first + sum / weight;
        }

        boolean varies() {
            return max > min;
        }

        boolean contains(double value) {
            return value >= min && value <= max;
        }
    }

    /** Surveys a beam whose rows have been checked. */
    Extent(ParticleSource beam, Kinematics kinematics) {
        beam.forEachBlock(ParticleBlock.Content.COORDINATES, (firstRow, rows, block) -> {
            double[][] state = kinematics.cartesian(block, rows);
            for (int i = 0; i < rows; i++) {
                if (!block.isLive(i)) {
                    continue;
                }
                double p = Kinematics.momentum(state, i);
                if (!Double.isFinite(p)) {
                    throw new BeamweightException(
                            "row " + (firstRow + i) + " (from 0) has no real momentum: its energy is too low");
                }
                z.add(state[Kinematics.Z][i], block.weights()[i]);
                t.add(state[Kinematics.T][i], block.weights()[i]);
                momentum.add(p, block.weights()[i]);
                atCathode |= block.status()[i] == ParticleBlock.NOT_EMITTED;
                if (backwardRow < 0 && !(state[Kinematics.PZ][i] > 0)) {
                    backwardRow = firstRow + i;
                }
            }
        });
    }
}
