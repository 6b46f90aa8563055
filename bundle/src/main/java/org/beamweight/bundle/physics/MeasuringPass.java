package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.SigmaMatrix;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Pass;

/**
 * Gathers the sums behind {@link Observables}. It leaves the block as it is, and needs lost rows to have zero weight.
 *
 * @param stored the columns of {@link Kinematics#cartesian} that go into the sigma matrix
 */
record MeasuringPass(Kinematics kinematics, int[] stored) implements Pass<MeasuringPass.Totals> {
    private static final List<Variable> CARTESIAN =
            List.of(Variable.X, Variable.Y, Variable.Z, Variable.T, Variable.PX, Variable.PY, Variable.PZ);

    /** The sums over some rows. */
    static final class Totals implements Serializable {
        private static final long serialVersionUID = 1L;

        final GroupSums sums = new GroupSums();
        final EnergyBins energies = new EnergyBins();
        final SparseBins alongZ = new SparseBins();
        final SparseBins alongT = new SparseBins();
        double forwardWeight;

        void merge(Totals other) {
            sums.merge(other.sums);
            energies.merge(other.energies);
            alongZ.merge(other.alongZ);
            alongT.merge(other.alongT);
            forwardWeight += other.forwardWeight;
        }
    }

    static MeasuringPass of(BeamDescription beam) {
        Kinematics kinematics = new Kinematics(beam);
        boolean determined = (beam.species().isPresent() || !kinematics.momentumNeedsMass())
                && Stream.of(Variable.Z, Variable.T, Variable.PZ)
                        .allMatch(variable -> kinematics.missing(variable).isEmpty());
        return new MeasuringPass(
                kinematics,
                IntStream.range(0, determined ? Kinematics.COLUMNS : 0)
                        .filter(column -> stores(kinematics, CARTESIAN.get(column)))
                        .toArray());
    }

    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public Totals start(int segment) {
        return new Totals();
    }

    @Override
    public void add(Totals totals, long firstRow, int rows, ParticleBlock block) {
        double[][] state = StateColumns.of(kinematics.of(block.coordinates(), rows));
        double[] weights = block.weights();
        totals.forwardWeight += forwardWeight(state[Kinematics.PZ], weights, rows);
        totals.sums.add(state, weights, firstRow, rows);
        totals.energies.add(state[StateColumns.ENERGY], weights, rows);
        if (stores(kinematics, Variable.Z)) {
            totals.alongZ.add(state[Kinematics.Z], weights, rows);
        }
        if (stores(kinematics, Variable.T)) {
            totals.alongT.add(state[Kinematics.T], weights, rows);
        }
    }

    Optional<SigmaMatrix> sigmaMatrix(Moments state) {
        if (stored.length == 0 || !Arrays.stream(stored).allMatch(column -> Double.isFinite(state.sigma(column)))) {
            return Optional.empty();
        }
        List<Double> entries = new ArrayList<>();
        for (int entry = 0; entry < stored.length * stored.length; entry++) {
            entries.add(state.covariance(stored[entry / stored.length], stored[entry % stored.length]));
        }
        return Optional.of(
                new SigmaMatrix(Arrays.stream(stored).mapToObj(CARTESIAN::get).toList(), entries));
    }

    private static boolean stores(Kinematics kinematics, Variable variable) {
        return switch (variable) {
            case Z -> kinematics.has(Quantity.Z);
            case T -> kinematics.has(Quantity.T) || kinematics.has(Quantity.PHASE);
            default -> kinematics.missing(variable).isEmpty();
        };
    }

    private static double forwardWeight(double[] pz, double[] weights, int rows) {
        double forward = 0;
        for (int i = 0; i < rows; i++) {
            forward += pz[i] < 0 ? 0 : weights[i];
        }
        return forward;
    }
}
