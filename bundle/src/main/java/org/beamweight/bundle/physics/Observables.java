package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;

/** The physical statistics of a beam with their standard errors, its energy spectrum and its sigma matrix, in one pass. */
public final class Observables {
    /** Slopes describe a beam only while all but this share of it moves one way along z. */
    private static final double MAX_CONTRARY_SHARE = 0.01;

    private static final String STEP = "measuring";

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
        MeasuringPass pass = MeasuringPass.of(scanner.beam());
        MeasuringPass.Totals totals = pass.start(0);
        return of(scanner, pass, totals, Survey.checking(scanner, STEP, pass, totals::merge));
    }

    /** The same, while another pass reads the same blocks. Its results go to {@code receiver} in order. */
    public static <A extends Serializable> Measurement of(Scanner scanner, Pass<A> other, Consumer<A> receiver) {
        MeasuringPass pass = MeasuringPass.of(scanner.beam());
        MeasuringPass.Totals totals = pass.start(0);
        Survey survey = Survey.checking(scanner, STEP, new Both<>(pass, other), part -> {
            totals.merge(part.totals);
            receiver.accept(part.other);
        });
        return of(scanner, pass, totals, survey);
    }

    private static Measurement of(Scanner scanner, MeasuringPass pass, MeasuringPass.Totals totals, Survey survey) {
        Observables observables = new Observables(pass.kinematics(), totals.sums);
        boolean undirected = observables.isUndirected(totals.forwardWeight / survey.totalWeight());
        observables.addWeights(survey, scanner);
        observables.addPositions();
        observables.addMomenta();
        observables.addPlane(Variable.X, Variable.XP, 0, undirected);
        observables.addPlane(Variable.Y, Variable.YP, 1, undirected);
        return new Measurement(
                observables.statistics, totals.energies.spectrum(), pass.sigmaMatrix(totals), undirected);
    }

    /** A plasma has no direction, so its slopes, geometric emittances and Twiss parameters mean nothing. */
    private boolean isUndirected(double forwardShare) {
        // A particle at rest makes the slopes NaN.
        boolean narrow = Math.hypot(slopeSpread(Variable.XP, 0), slopeSpread(Variable.YP, 1)) < 1;
        return !narrow || Math.min(forwardShare, 1 - forwardShare) > MAX_CONTRARY_SHARE;
    }

    private double slopeSpread(Variable slope, int plane) {
        return determines(slope) ? whole.sigma(GroupSums.XP + plane) : 0;
    }

    private boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }

    private void addWeights(Survey survey, Scanner scanner) {
        addExact("live_count", "", survey.liveCount());
        addExact("lost_count", "", survey.lostCount());
        addExact("equivalent_count", "", survey.equivalentCount());
        addExact("weight_min", "", survey.minWeight());
        addExact("weight_mean", "", survey.totalWeight() / survey.liveCount());
        addExact("weight_max", "", survey.maxWeight());
        BunchCharge.coulombs(scanner, survey.totalWeight()).ifPresent(coulombs -> addExact("charge", "C", coulombs));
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

    private void addPlane(Variable position, Variable direction, int plane, boolean undirected) {
        boolean moves =
                kinematics.hasMomentum() || determines(direction) || determines(plane == 0 ? Variable.PX : Variable.PY);
        if (!moves || !determines(position)) {
            return;
        }
        String name = position.symbol();
        int x = Kinematics.X + plane;
        int slope = GroupSums.XP + plane;
        add("norm_emit_" + name, "m", 0, m -> area(m, x, Kinematics.PX + plane) / (kinematics.massKg() * Units.C));
        if (!undirected) {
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
        if (column >= Kinematics.PX && kinematics.hasMomentum() || determines(variable)) {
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

    private record Parts<A extends Serializable>(MeasuringPass.Totals totals, A other) implements Serializable {}

    private record Both<A extends Serializable>(MeasuringPass first, Pass<A> second) implements Pass<Parts<A>> {
        @Override
        public ParticleBlock.Content content() {
            return first.content();
        }

        @Override
        public Parts<A> start(int segment) {
            return new Parts<>(first.start(segment), second.start(segment));
        }

        @Override
        public void add(Parts<A> parts, long firstRow, int rows, ParticleBlock block) {
            first.add(parts.totals, firstRow, rows, block);
            second.add(parts.other, firstRow, rows, block);
        }
    }
}
