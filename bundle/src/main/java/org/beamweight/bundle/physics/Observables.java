package org.beamweight.bundle.physics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.SharedPass;
import org.beamweight.bundle.scan.Survey;

/** The statistics of a beam with their standard errors, its spectrum, sigma matrix and line density, in one pass. */
public final class Observables {
    /** Slopes describe a beam only while all but this share of it moves one way along z. */
    public static final double MAX_CONTRARY_SHARE = 0.01;

    private static final String STEP = "measuring";

    private final Kinematics kinematics;
    private final List<Statistic> statistics = new ArrayList<>();
    private final Moments whole;
    private final Optional<BunchAxis> along;
    private final LineDensity lineDensity;
    private final MomentStatistics formulas;
    private final Measurement measurement;

    private Observables(Scanner scanner, MeasuringPass pass, MeasuringPass.Totals totals, Survey survey) {
        kinematics = pass.kinematics();
        whole = totals.sums.without(-1);
        boolean undirected = isUndirected(totals.forwardWeight / survey.totalWeight());
        along = BunchAxis.of(kinematics, whole, undirected);
        boolean inTime = along.isPresent() && along.get().variable() == Variable.T;
        lineDensity = (inTime ? totals.alongT : totals.alongZ).sorted();
        formulas = new MomentStatistics(kinematics, undirected, along);

        double independentShare = scanner.beam().independentShare();
        double independentCount = independentShare * survey.equivalentCount();
        double coulombs = BunchCharge.coulombs(scanner, survey.totalWeight()).orElse(Double.NaN);
        addExact("live_count", "", survey.liveCount());
        addExact("lost_count", "", survey.lostCount());
        addExact("equivalent_count", "", survey.equivalentCount());
        addExact("independent_count", "", independentCount);
        addExact("weight_min", "", survey.minWeight());
        addExact("weight_mean", "", survey.totalWeight() / survey.liveCount());
        addExact("weight_max", "", survey.maxWeight());
        addExact("charge", "C", coulombs);
        WeightUnit unit = scanner.beam().weightUnit();
        if (coulombs == 0 && unit.kind() == WeightUnit.Kind.PARTICLES) {
            addExact("real_count", "", unit.scale() * survey.totalWeight());
        }
        if (along.isPresent() && !undirected) {
            addExact("peak_current", "A", along.get().amperes(coulombs, 1 / lineDensity.peak(independentCount)));
        }
        List<Moments> allButOne = IntStream.range(0, GroupSums.GROUPS)
                .mapToObj(totals.sums::without)
                .toList();
        for (MomentStatistics.Definition definition : formulas.definitions()) {
            addWithError(definition, allButOne, independentShare);
        }
        measurement = new Measurement(statistics, totals.energies.spectrum(), pass.sigmaMatrix(whole), undirected);
    }

    /** See {@link BeamAnalyser#measure}. */
    public static Observables of(Scanner scanner) {
        MeasuringPass pass = MeasuringPass.of(scanner.beam());
        MeasuringPass.Totals totals = pass.start(0);
        return new Observables(scanner, pass, totals, Survey.checking(scanner, STEP, pass, totals::merge));
    }

    /** The same, while another pass reads the same blocks. Its results go to {@code receiver} in order. */
    public static <A extends Serializable> Observables of(Scanner scanner, Pass<A> other, Consumer<A> receiver) {
        MeasuringPass pass = MeasuringPass.of(scanner.beam());
        MeasuringPass.Totals totals = pass.start(0);
        Survey survey = Survey.checking(scanner, STEP, new SharedPass<>(pass, other), part -> {
            totals.merge(part.rider());
            receiver.accept(part.main());
        });
        return new Observables(scanner, pass, totals, survey);
    }

    public Measurement measurement() {
        return measurement;
    }

    /** Empty if the beam varies in neither z nor t. */
    public Optional<BunchAxis> along() {
        return along;
    }

    /** The charge along {@link #along}, which has to be present. */
    public LineDensity lineDensity() {
        return lineDensity;
    }

    /** The statistics of a slice of this beam, from the moments of its {@link StateColumns}. */
    public List<Statistic> ofSlice(Moments slice) {
        List<Statistic> found = new ArrayList<>();
        for (MomentStatistics.Definition definition : formulas.definitions()) {
            double value = definition.key().equals("sigma_energy")
                    ? MomentStatistics.residualSpread(
                            slice, StateColumns.ENERGY, along.orElseThrow().column())
                    : definition.origin() + definition.formula().applyAsDouble(slice);
            if (Double.isFinite(value)) {
                found.add(new Statistic(definition.key(), definition.unit(), value, Double.NaN));
            }
        }
        return found;
    }

    /** A plasma has no direction, so its slopes, geometric emittances and Twiss parameters mean nothing. */
    private boolean isUndirected(double forwardShare) {
        // A particle at rest makes the slopes NaN.
        boolean narrow = Math.hypot(slopeSpread(Variable.XP, 0), slopeSpread(Variable.YP, 1)) < 1;
        return !narrow || Math.min(forwardShare, 1 - forwardShare) > MAX_CONTRARY_SHARE;
    }

    private double slopeSpread(Variable slope, int plane) {
        return kinematics.missing(slope).isEmpty() ? whole.sigma(StateColumns.XP + plane) : 0;
    }

    private void addExact(String key, String unit, double value) {
        add(new Statistic(key, unit, value, Double.NaN));
    }

    /** The jackknife takes clones for independent particles, so its variance is divided by the share that are. */
    private void addWithError(MomentStatistics.Definition definition, List<Moments> allButOne, double independent) {
        double value = definition.formula().applyAsDouble(whole);
        double squares = 0;
        for (Moments rest : allButOne) {
            double change = definition.formula().applyAsDouble(rest) - value;
            squares += change * change;
        }
        double error = Math.sqrt(squares * (GroupSums.GROUPS - 1) / GroupSums.GROUPS / independent);
        add(new Statistic(definition.key(), definition.unit(), definition.origin() + value, error));
    }

    /** Leaves out a statistic that is not a number, as energy is without a mass. */
    private void add(Statistic statistic) {
        if (Double.isFinite(statistic.value())) {
            statistics.add(statistic);
        }
    }
}
