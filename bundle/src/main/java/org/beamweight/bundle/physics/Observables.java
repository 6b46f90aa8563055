package org.beamweight.bundle.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/**
 * The physical statistics of a beam, in one pass. Rows fall into random groups, and leaving out one group at a time
 * gives each statistic's standard error (the grouped jackknife), whatever the beam's shape.
 */
public final class Observables {
    private static final int GROUPS = 64;
    private static final int ENERGY = Kinematics.COLUMNS;
    private static final int XP = ENERGY + 1;
    private static final int COLUMNS = XP + 2;
    private static final Seed GROUPING = new Seed(0).child("jackknife");

    private final Kinematics kinematics;
    private final Moments[] groups;
    private final List<Statistic> statistics = new ArrayList<>();
    private final Moments whole = new Moments(COLUMNS);
    private final List<Moments> allButOne = new ArrayList<>();

    private Observables(Kinematics kinematics, Moments[] groups) {
        this.kinematics = kinematics;
        this.groups = groups;
        for (int left = 0; left < GROUPS; left++) {
            whole.merge(groups[left]);
            Moments rest = new Moments(COLUMNS);
            for (int g = 0; g < GROUPS; g++) {
                if (g != left) {
                    rest.merge(groups[g]);
                }
            }
            allButOne.add(rest);
        }
    }

    /** See {@link BeamAnalyser#statistics}. */
    public static List<Statistic> of(Scanner scanner) {
        Survey survey = Survey.of(scanner);
        Kinematics kinematics = new Kinematics(scanner.beam());
        GroupPass pass = new GroupPass(kinematics);
        Moments[] groups = pass.start(0);
        for (Moments[] part : scanner.run("measuring", pass)) {
            for (int g = 0; g < GROUPS; g++) {
                groups[g].merge(part[g]);
            }
        }
        Observables observables = new Observables(kinematics, groups);
        observables.addWeights(survey, scanner.beam());
        observables.addPositions();
        if (kinematics.hasMomentum()) {
            observables.addMomenta();
            observables.addPlane("x", 0, Quantity.X);
            observables.addPlane("y", 1, Quantity.Y);
        }
        return List.copyOf(observables.statistics);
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
        if (kinematics.has(Quantity.X)) {
            addMeanAndSigma("x", "m", Kinematics.X, 0);
        }
        if (kinematics.has(Quantity.Y)) {
            addMeanAndSigma("y", "m", Kinematics.Y, 0);
        }
        addMeanAndSigma("z", "m", Kinematics.Z, kinematics.originZ());
        addMeanAndSigma("t", "s", Kinematics.T, kinematics.originT());
    }

    private void addMomenta() {
        addMeanAndSigma("px", "kg m/s", Kinematics.PX, 0);
        addMeanAndSigma("py", "kg m/s", Kinematics.PY, 0);
        addMeanAndSigma("pz", "kg m/s", Kinematics.PZ, 0);
        add("mean_energy", "J", kinematics.massKg() * Units.C * Units.C, m -> m.mean(ENERGY));
        add("mean_kinetic_energy", "J", 0, m -> m.mean(ENERGY));
        add("sigma_energy", "J", 0, m -> m.sigma(ENERGY));
    }

    private void addPlane(String name, int plane, Quantity position) {
        if (!kinematics.has(position)) {
            return;
        }
        int x = Kinematics.X + plane;
        int slope = XP + plane;
        add("norm_emit_" + name, "m", 0, m -> area(m, x, Kinematics.PX + plane) / (kinematics.massKg() * Units.C));
        add("emit_" + name, "m", 0, m -> area(m, x, slope));
        add("beta_" + name, "m", 0, m -> m.covariance(x, x) / area(m, x, slope));
        add("alpha_" + name, "", 0, m -> -m.covariance(x, slope) / area(m, x, slope));
    }

    private static double area(Moments m, int a, int b) {
        return Math.sqrt(
                Math.max(0, m.covariance(a, a) * m.covariance(b, b) - m.covariance(a, b) * m.covariance(a, b)));
    }

    private void addMeanAndSigma(String name, String unit, int column, double origin) {
        add("mean_" + name, unit, origin, m -> m.mean(column));
        add("sigma_" + name, unit, 0, m -> m.sigma(column));
    }

    private void addExact(String key, String unit, double value) {
        statistics.add(new Statistic(key, unit, value, Double.NaN));
    }

    /** Leaves out a statistic that is not a number, as energy is without a mass. */
    private void add(String key, String unit, double origin, ToDoubleFunction<Moments> statistic) {
        double value = statistic.applyAsDouble(whole);
        double squares = 0;
        for (int g = 0; g < groups.length; g++) {
            double change = statistic.applyAsDouble(allButOne.get(g)) - value;
            squares += change * change;
        }
        if (Double.isFinite(origin + value)) {
            statistics.add(new Statistic(key, unit, origin + value, Math.sqrt(squares * (GROUPS - 1) / GROUPS)));
        }
    }

    private record GroupPass(Kinematics kinematics) implements Pass<Moments[]> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Moments[] start(int segment) {
            return Stream.generate(() -> new Moments(COLUMNS)).limit(GROUPS).toArray(Moments[]::new);
        }

        @Override
        public void add(Moments[] groups, long firstRow, int rows, ParticleBlock block) {
            double[][] state = Arrays.copyOf(kinematics.cartesian(block, rows), COLUMNS);
            for (int c = ENERGY; c < COLUMNS; c++) {
                state[c] = new double[rows];
            }
            int[] group = new int[rows];
            for (int i = 0; i < rows; i++) {
                state[ENERGY][i] = kinematics.kineticEnergy(Kinematics.momentum(state, i));
                state[XP][i] = state[Kinematics.PX][i] / state[Kinematics.PZ][i];
                state[XP + 1][i] = state[Kinematics.PY][i] / state[Kinematics.PZ][i];
                group[i] = block.isLive(i) ? (int) (GROUPS * GROUPING.uniform(firstRow + i)) : -1;
            }
            Moments.addGrouped(groups, group, state, block.weights(), rows);
        }
    }
}
