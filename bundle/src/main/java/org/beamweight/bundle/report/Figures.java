package org.beamweight.bundle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.EqualWeights;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.Axis;
import org.beamweight.bundle.physics.BeamHistograms;
import org.beamweight.bundle.physics.BeamHistograms.Plane;
import org.beamweight.bundle.physics.Range;
import org.beamweight.bundle.physics.SliceSums;
import org.beamweight.bundle.report.ProfileChart.Curve;
import org.beamweight.text.DisplayUnit;
import org.beamweight.text.Tables;

/** The figures of one beam or two, in physical units and with their captions. */
final class Figures {
    private static final int BEAM_DECADES = 4;

    /** Decades of a plasma's colours. At rest it lies in one row of cells, while its bunch spreads over hundreds. */
    private static final int PLASMA_DECADES = 6;

    /** A caption tells of a larger share that lies outside the axes. */
    private static final double MAX_UNSEEN_SHARE = 1e-4;

    /** Below this equivalent count, a slice's spreads are mostly noise. */
    private static final double MIN_SLICE_COUNT = 10;

    private final Views views;
    private final List<Binned> beams = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    /** An SVG image with its caption, and what else a reader has to know of it, or "". */
    record Figure(String caption, String remark, String svg) {}

    /** A beam with its histograms, under its name in the figures. */
    record Binned(String name, MeasuredBeam beam, BeamHistograms histograms) {
        Curve curve(Variable variable, double[] values) {
            return new Curve(name, histograms.axis(variable).range(), values);
        }

        /** A statistic of each slice, or NaN where that has too few particles. */
        double[] sliceValues(String key) {
            SliceSums slices = histograms.slices();
            return IntStream.range(0, slices.size())
                    .mapToDouble(slice -> slices.equivalentCount(slice) < MIN_SLICE_COUNT
                                    || beam.observables().along().isEmpty()
                            ? Double.NaN
                            : Tables.find(beam.observables().ofSlice(slices.moments(slice)), key)
                                    .map(Statistic::value)
                                    .orElse(Double.NaN))
                    .toArray();
        }

        /** The share of the beam in each bin. */
        Curve shares(Variable variable) {
            return curve(variable, histograms.profile(variable)).times(1, 1 / beam.totalWeight());
        }
    }

    private Figures(Views views) {
        this.views = views;
    }

    /** Reads each beam once. */
    static List<Figure> draw(List<MeasuredBeam> beams, List<String> names) {
        Figures all = new Figures(new Views(beams));
        for (int b = 0; b < beams.size(); b++) {
            BeamHistograms histograms = beams.get(b).tally("drawing the report", new BeamHistograms(all.views.plan(b)));
            all.beams.add(new Binned(names.get(b), beams.get(b), histograms));
        }
        all.addAll();
        return all.figures;
    }

    private void addAll() {
        views.energy.ifPresent(energy -> {
            addProfile("Energy spectrum", energy, views.undirected);
            if (views.undirected) {
                addChargeAbove(energy);
            }
        });
        views.planes.forEach(this::addDensity);
        views.along.ifPresent(this::addCurrent);
        views.transverse.forEach(position ->
                addProfile(position == Variable.X ? "Horizontal profile" : "Vertical profile", position, false));
        for (Plane plane : views.emittances) {
            String name = plane.across().symbol();
            addSlices("Slice emittance in " + name, "norm. emittance " + name, "m", "norm_emit_" + name);
        }
        views.chirp.ifPresent(
                plane -> addSlices("Slice energy spread, without the chirp", "energy spread", "J", "sigma_energy"));
        BunchingFigure.draw(beams).ifPresent(figures::add);
        addWeights();
    }

    private void addDensity(Plane plane, String caption) {
        List<DensityChart.Panel> panels = new ArrayList<>();
        for (Binned one : beams) {
            double[][] cells = one.histograms.density(plane);
            double total = one.beam.totalWeight();
            Stream.of(cells).forEach(column -> Arrays.setAll(column, bin -> column[bin] / total));
            Axis across = one.histograms.axis(plane.across());
            Axis up = one.histograms.axis(plane.up());
            panels.add(new DensityChart.Panel(one.name, scale(across, across.range()), scale(up, up.range()), cells));
        }
        String remark = (DensityChart.alike(panels) ? "" : "Each beam has axes and a peak of its own. ")
                + unseen(panels.stream()
                        .map(panel -> Stream.of(panel.cells())
                                .flatMapToDouble(Arrays::stream)
                                .sum()));
        figures.add(new Figure(
                caption, remark.strip(), DensityChart.draw(panels, views.undirected ? PLASMA_DECADES : BEAM_DECADES)));
    }

    /** The charge for each unit of a variable. */
    private void addProfile(String caption, Variable variable, boolean logarithmic) {
        DisplayUnit across = unit(variable);
        List<Curve> curves = each(one -> one.shares(variable)
                .times(1, amount(one) / (one.histograms.axis(variable).binWidth() * across.perSI())));
        DisplayUnit amount = amountUnit(curves);
        String per = across.unit().contains("/") ? "(" + across.unit() + ")" : across.unit();
        DisplayUnit unit = new DisplayUnit(amount.unit() + (per.isEmpty() ? "" : "/" + per), amount.perSI());
        add(caption, unseen(variable), variable, "charge density", unit, logarithmic, curves);
    }

    /** What a cut at each bin's lower edge would keep. */
    private void addChargeAbove(Variable energy) {
        List<Curve> curves = each(one -> {
            double[] above = one.shares(energy).times(1, amount(one)).values();
            for (int bin = above.length - 2; bin >= 0; bin--) {
                above[bin] += above[bin + 1];
            }
            return one.curve(energy, above);
        });
        String remark = "This is what --where '" + energy.symbol() + " > ...' keeps.";
        add("Charge above each energy", remark, energy, "charge", amountUnit(curves), true, curves);
    }

    private void addCurrent(Variable along) {
        List<Curve> amperes = each(one -> one.shares(along)
                .times(
                        1,
                        one.beam.value("charge")
                                * perSecond(one.beam, along)
                                / one.histograms.axis(along).binWidth()));
        if (amperes.stream()
                .allMatch(curve -> ProfileChart.heights(List.of(curve)).high() > 0)) {
            DisplayUnit unit = DisplayUnit.of("A", ProfileChart.heights(amperes).high());
            add("Current profile", unseen(along), along, "current", unit, false, amperes);
        } else {
            addProfile("Longitudinal profile", along, false);
        }
    }

    /** How much of the variable passes a screen in a second, or NaN. */
    private double perSecond(MeasuredBeam beam, Variable along) {
        double pz = Math.abs(beam.value("mean_pz"));
        return switch (along) {
            case T -> 1;
            case PHASE -> 2 * Math.PI * beam.description().frequencyHz().orElse(Double.NaN);
            default -> views.undirected ? Double.NaN : pz * beam.kinematics().velocityPerMomentum(pz);
        };
    }

    private void addSlices(String caption, String name, String unitSI, String key) {
        Variable along = views.along.orElseThrow();
        List<Curve> curves = each(one -> one.curve(along, one.sliceValues(key)));
        DisplayUnit unit = unitSI.equals("m")
                ? DisplayUnit.EMITTANCE
                : DisplayUnit.of(unitSI, ProfileChart.heights(curves).high());
        add(caption, "", along, name, unit, false, curves);
    }

    private void addWeights() {
        if (beams.stream()
                .allMatch(one -> EqualWeights.between(one.beam.value("weight_min"), one.beam.value("weight_max")))) {
            return;
        }
        Range range = views.logShares();
        List<Curve> curves = each(one ->
                new Curve(one.name, range, one.histograms.weightCounts()).times(1, 100 / one.beam.value("live_count")));
        PlotScale across = new PlotScale("log10 (weight / total weight)", range, false);
        figures.add(new Figure("Weights", "", ProfileChart.draw(across, "macro-particles [%]", true, curves)));
    }

    /** Adds curves in SI units, unless they are empty. */
    private void add(
            String caption,
            String remark,
            Variable variable,
            String name,
            DisplayUnit unit,
            boolean logarithmic,
            List<Curve> curves) {
        if (ProfileChart.heights(curves).high() > 0) {
            double across = unit(variable).perSI();
            List<Curve> shown = curves.stream()
                    .map(curve -> curve.times(across, unit.perSI()))
                    .toList();
            PlotScale scale = scale(beams.get(0).histograms.axis(variable), union(variable));
            figures.add(new Figure(
                    caption, remark, ProfileChart.draw(scale, PlotScale.label(name, unit), logarithmic, shown)));
        }
    }

    /** A beam's charge in C, or 1 where only shares can be compared. */
    private double amount(Binned one) {
        return knowsCharge() ? one.beam.value("charge") : 1;
    }

    private DisplayUnit amountUnit(List<Curve> curves) {
        return knowsCharge() ? DisplayUnit.of("C", ProfileChart.heights(curves).high()) : new DisplayUnit("%", 100);
    }

    private boolean knowsCharge() {
        return beams.stream().allMatch(one -> one.beam.value("charge") > 0);
    }

    private DisplayUnit unit(Variable variable) {
        return Axes.unit(variable, union(variable).magnitude());
    }

    private Range union(Variable variable) {
        return beams.stream()
                .map(one -> one.histograms.axis(variable).range())
                .reduce(Range::union)
                .orElseThrow();
    }

    private String unseen(Variable variable) {
        return unseen(beams.stream()
                .map(one -> Arrays.stream(one.shares(variable).values()).sum()));
    }

    private List<Curve> each(Function<Binned, Curve> curve) {
        return beams.stream().map(curve).toList();
    }

    private static PlotScale scale(Axis axis, Range range) {
        return PlotScale.linear(axis.name(), Axes.unit(axis.variable(), range.magnitude()), range);
    }

    private static String unseen(Stream<Double> seenShares) {
        double share = 1 - seenShares.min(Double::compare).orElse(1.0);
        return share > MAX_UNSEEN_SHARE
                ? String.format(Locale.ROOT, "%.2g%% of the charge lies outside the axes.", 100 * share)
                : "";
    }
}
