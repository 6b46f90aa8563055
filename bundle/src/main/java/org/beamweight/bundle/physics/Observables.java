package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/** The physical statistics of a beam with their standard errors, and its energy spectrum, in one pass. */
public final class Observables {
    /** Slopes describe a beam only while all but this share of it moves one way along z. */
    private static final double MAX_CONTRARY_SHARE = 0.01;

    private final Kinematics kinematics;
    private final List<Statistic> statistics = new ArrayList<>();
    private final GroupSums.Sums whole;
    private final List<GroupSums.Sums> allButOne;

    private Observables(Kinematics kinematics, GroupSums sums) {
        this.kinematics = kinematics;
        whole = sums.without(-1);
        allButOne = IntStream.range(0, GroupSums.GROUPS).mapToObj(sums::without).toList();
    }

    /** See {@link BeamAnalyser#measure}. */
    public static Measurement of(Scanner scanner) {
        Kinematics kinematics = new Kinematics(scanner.beam());
        Totals totals = new Totals(new GroupSums(), new EnergyBins(), new double[1]);
        Survey survey = Survey.checking(scanner, "measuring", new GroupPass(kinematics), totals::merge);
        Observables observables = new Observables(kinematics, totals.sums);
        observables.addWeights(survey, scanner.beam());
        observables.addPositions();
        if (kinematics.hasMomentum()) {
            boolean paraxial = observables.isParaxial(totals.forwardWeight[0] / survey.totalWeight());
            observables.addMomenta();
            observables.addPlane(Variable.X, 0, paraxial);
            observables.addPlane(Variable.Y, 1, paraxial);
        }
        return new Measurement(observables.statistics, totals.energies.spectrum());
    }

    /** A plasma has no direction, so its slopes, geometric emittances and Twiss parameters mean nothing. */
    private boolean isParaxial(double forwardShare) {
        return Math.min(forwardShare, 1 - forwardShare) <= MAX_CONTRARY_SHARE
                && Math.hypot(whole.sigma(GroupSums.XP), whole.sigma(GroupSums.XP + 1)) < 1;
    }

    private void addWeights(Survey survey, BeamDescription beam) {
        addExact("live_count", "", survey.liveCount());
        addExact("lost_count", "", survey.lostCount());
        addExact("equivalent_count", "", survey.equivalentCount());
        addExact("weight_min", "", survey.minWeight());
        addExact("weight_mean", "", survey.totalWeight() / survey.liveCount());
        addExact("weight_max", "", survey.maxWeight());
        beam.coulombsPerWeight().ifPresent(coulombs -> addExact("charge", "C", coulombs * survey.totalWeight()));
    }

    private void addPositions() {
        addMeanAndSigma(Variable.X, Kinematics.X, 0);
        addMeanAndSigma(Variable.Y, Kinematics.Y, 0);
        addMeanAndSigma(Variable.Z, Kinematics.Z, kinematics.originZ());
        addMeanAndSigma(Variable.T, Kinematics.T, kinematics.originT());
    }

    private void addMomenta() {
        addMeanAndSigma(Variable.PX, Kinematics.PX, 0);
        addMeanAndSigma(Variable.PY, Kinematics.PY, 0);
        addMeanAndSigma(Variable.PZ, Kinematics.PZ, 0);
        add("mean_energy", "J", kinematics.massKg() * Units.C * Units.C, m -> m.mean(GroupSums.ENERGY));
        add("mean_kinetic_energy", "J", 0, m -> m.mean(GroupSums.ENERGY));
        add("sigma_energy", "J", 0, m -> m.sigma(GroupSums.ENERGY));
    }

    private void addPlane(Variable position, int plane, boolean paraxial) {
        if (kinematics.missing(position).isPresent()) {
            return;
        }
        String name = position.symbol();
        int x = Kinematics.X + plane;
        int slope = GroupSums.XP + plane;
        add("norm_emit_" + name, "m", 0, m -> area(m, x, Kinematics.PX + plane) / (kinematics.massKg() * Units.C));
        if (paraxial) {
            add("emit_" + name, "m", 0, m -> area(m, x, slope));
            add("beta_" + name, "m", 0, m -> m.covariance(x, x) / area(m, x, slope));
            add("alpha_" + name, "", 0, m -> -m.covariance(x, slope) / area(m, x, slope));
        }
    }

    private static double area(GroupSums.Sums m, int a, int b) {
        return Math.sqrt(
                Math.max(0, m.covariance(a, a) * m.covariance(b, b) - m.covariance(a, b) * m.covariance(a, b)));
    }

    private void addMeanAndSigma(Variable variable, int column, double origin) {
        if (column >= Kinematics.PX || kinematics.missing(variable).isEmpty()) {
            add("mean_" + variable.symbol(), variable.dimension().unitSI(), origin, m -> m.mean(column));
            add("sigma_" + variable.symbol(), variable.dimension().unitSI(), 0, m -> m.sigma(column));
        }
    }

    private void addExact(String key, String unit, double value) {
        statistics.add(new Statistic(key, unit, value, Double.NaN));
    }

    /** Leaves out a statistic that is not a number, as energy is without a mass. */
    private void add(String key, String unit, double origin, ToDoubleFunction<GroupSums.Sums> statistic) {
        double value = statistic.applyAsDouble(whole);
        double squares = 0;
        for (GroupSums.Sums rest : allButOne) {
            double change = statistic.applyAsDouble(rest) - value;
            squares += change * change;
        }
        if (Double.isFinite(origin + value)) {
            double error = Math.sqrt(squares * (GroupSums.GROUPS - 1) / GroupSums.GROUPS);
            statistics.add(new Statistic(key, unit, origin + value, error));
        }
    }

    private record Totals(GroupSums sums, EnergyBins energies, double[] forwardWeight) implements Serializable {
        void merge(Totals other) {
            sums.merge(other.sums);
            energies.merge(other.energies);
            forwardWeight[0] += other.forwardWeight[0];
        }
    }

    private record GroupPass(Kinematics kinematics) implements Pass<Totals> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Totals start(int segment) {
            return new Totals(new GroupSums(), new EnergyBins(), new double[1]);
        }

        @Override
        public void add(Totals totals, long firstRow, int rows, ParticleBlock block) {
            ParticleValues values = kinematics.of(block.coordinates(), rows);
            double[][] state = Arrays.copyOf(values.cartesian(), GroupSums.COLUMNS);
            state[GroupSums.ENERGY] = values.get(Variable.KINETIC_ENERGY);
            state[GroupSums.XP] = values.get(Variable.XP);
            state[GroupSums.XP + 1] = values.get(Variable.YP);
            double[] weights = block.weights();
            double[] pz = state[Kinematics.PZ];
            double forward = 0;
            for (int i = 0; i < rows; i++) {
                forward += pz[i] < 0 ? 0 : weights[i];
            }
            totals.forwardWeight[0] += forward;
            totals.sums.add(state, weights, firstRow, rows);
            totals.energies.add(state[GroupSums.ENERGY], weights, rows);
        }
    }
}
