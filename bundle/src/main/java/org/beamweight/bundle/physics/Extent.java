package org.beamweight.bundle.physics;

import java.io.Serializable;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Span;
import org.beamweight.bundle.scan.Survey;

/** Where a bunch is and how it moves, with z and t measured from its {@link Kinematics}' origin. */
final class Extent implements Serializable {
    private static final long serialVersionUID = 1L;

    final Span z = new Span();
    final Span t = new Span();
    final Span momentum = new Span();

    /** The first live row that does not move forwards, or -1. */
    long backwardRow = -1;

    boolean atCathode;

    /** Checks the rows of a beam and measures it, in one pass. */
    static Extent of(Scanner scanner, Kinematics kinematics) {
        Extent total = new Extent();
        Survey.checking(scanner, "converting", new ExtentPass(kinematics), total::merge);
        return total;
    }

    private void merge(Extent later) {
        z.merge(later.z);
        t.merge(later.t);
        momentum.merge(later.momentum);
        backwardRow = backwardRow < 0 ? later.backwardRow : backwardRow;
        atCathode |= later.atCathode;
    }

    private record ExtentPass(Kinematics kinematics) implements Pass<Extent> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Extent start(int segment) {
            return new Extent();
        }

        @Override
        public void add(Extent extent, long firstRow, int rows, ParticleBlock block) {
            ParticleValues values = kinematics.of(block.coordinates(), rows);
            double[][] state = values.cartesian();
            double[] p = values.get(Variable.P);
            double[] pz = state[Kinematics.PZ];
            double[] weights = block.weights();
            for (int i = 0; i < rows; i++) {
                if (weights[i] == 0) {
                    continue;
                }
                if (!Double.isFinite(pz[i])) {
                    throw new BeamweightException(
                            "row " + (firstRow + i) + " (from 0) has no real momentum: its energy is too low");
                }
                extent.atCathode |= block.status()[i] == ParticleBlock.NOT_EMITTED;
                if (pz[i] <= 0 && extent.backwardRow < 0) {
                    extent.backwardRow = firstRow + i;
                }
            }
            extent.z.add(state[Kinematics.Z], weights, rows);
            extent.t.add(state[Kinematics.T], weights, rows);
            extent.momentum.add(p, weights, rows);
        }
    }
}
