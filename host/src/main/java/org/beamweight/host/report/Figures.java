package org.beamweight.host.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.host.text.DisplayUnit;

/** The figures for two beams in Cartesian coordinates. */
final class Figures {
    private static final int Z = 2;
    private static final int T = 3;
    private static final String MOMENTUM = "kg m/s";

    private final List<ParticleSource> beams;
    private final List<BeamMoments> moments;
    private final List<double[][]> ranges;
    private final List<String> names;
    private final Axis along;

    /** A PNG image with its caption. */
    record Figure(String caption, byte[] png) {}

    Figures(List<ParticleSource> beams, List<BeamMoments> moments, List<String> names) {
        this.beams = beams;
        this.moments = moments;
        this.names = names;
        ranges = beams.stream().map(Figures::ranges).toList();
        boolean inTime =
                moments.get(0).sigma(Z) < 1e-6 * Units.C * moments.get(0).sigma(T);
        along = inTime ? axis("t - <t>", "s", T) : axis("z - <z>", "m", Z);
    }

    List<Figure> draw() {
        Axis x = axis("x", "m", 0);
        Axis y = axis("y", "m", 1);
        List<Axis[]> planes = List.of(
                new Axis[] {x, axis("px", MOMENTUM, 4)},
                new Axis[] {y, axis("py", MOMENTUM, 5)},
                new Axis[] {along, axis("pz", MOMENTUM, 6)},
                new Axis[] {x, y});
        List<String> captions = List.of(
                "Horizontal phase space",
                "Vertical phase space",
                "Longitudinal phase space; the head is to the " + (along.column() == Z ? "right" : "left"),
                "Transverse profile");
        double highest = moments.stream()
                        .mapToDouble(m -> Math.log10(m.maxWeight() / m.totalWeight()))
                        .max()
                        .orElseThrow()
                + 0.2;
        double lowest = moments.stream()
                        .mapToDouble(m -> Math.log10(m.minWeight() / m.totalWeight()))
                        .min()
                        .orElseThrow()
                - 0.2;
        double[] logWeights = {Math.max(lowest, highest - 16), highest};
        List<Histograms> histograms = IntStream.range(0, beams.size())
                .mapToObj(b -> new Histograms(beams.get(b), moments.get(b), planes, along, logWeights))
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int p = 0; p < planes.size(); p++) {
            int plane = p;
            figures.add(new Figure(
                    captions.get(p),
                    Charts.densities(
                            planes.get(p)[0],
                            planes.get(p)[1],
                            names,
                            histograms.stream().map(h -> h.densities[plane]).toList())));
        }
        figures.add(current(histograms));
        figures.add(profile(
                "Slice emittance, normalised",
                "emittance x",
                new DisplayUnit("mm mrad", 1e6),
                histograms.stream().map(Histograms::sliceEmittances).toList()));
        List<double[]> spreads =
                histograms.stream().map(Histograms::sliceEnergySpreads).toList();
        figures.add(profile(
                "Slice energy spread, without the chirp",
                "energy spread",
                DisplayUnit.of("J", largest(spreads)),
                spreads));
        figures.add(new Figure(
                "Weights",
                Charts.profiles(
                        "log10 (weight / total weight)",
                        logWeights[0],
                        logWeights[1],
                        "macro-particles [%]",
                        names,
                        IntStream.range(0, beams.size())
                                .mapToObj(b -> scaled(
                                        histograms.get(b).weightCounts,
                                        100.0 / moments.get(b).liveCount()))
                                .toList())));
        return figures;
    }

    private Figure current(List<Histograms> histograms) {
        List<double[]> amperes = new ArrayList<>();
        for (int b = 0; b < beams.size(); b++) {
            BeamDescription beam = beams.get(b).description();
            double pz = Math.abs(moments.get(b).mean(6));
            double velocity = Units.C
                    * pz
                    / Math.hypot(pz, beam.species().map(Species::massKg).orElse(Double.NaN) * Units.C);
            double seconds = (along.high() - along.low()) / Histograms.SLICES / (along.column() == Z ? velocity : 1);
            amperes.add(scaled(
                    histograms.get(b).sliceShares(),
                    beam.coulombsPerWeight().orElse(Double.NaN) * moments.get(b).totalWeight() / seconds));
        }
        return amperes.stream().allMatch(values -> largest(List.of(values)) > 0)
                ? profile("Current profile", "current", DisplayUnit.of("A", largest(amperes)), amperes)
                : profile(
                        "Current profile",
                        "share of the bunch",
                        new DisplayUnit("% per slice", 100),
                        histograms.stream().map(Histograms::sliceShares).toList());
    }

    private Figure profile(String caption, String name, DisplayUnit unit, List<double[]> values) {
        return new Figure(
                caption,
                Charts.profiles(
                        along.label(),
                        along.shown(0),
                        along.shown(1),
                        name + " [" + unit.unit() + "]",
                        names,
                        values.stream().map(one -> scaled(one, unit.perSI())).toList()));
    }

    private Axis axis(String name, String unit, int column) {
        return Axis.spanning(
                name,
                unit,
                column,
                column == Z || column == T,
                moments,
                ranges.stream().map(range -> range[column]).toList());
    }

    private static double[][] ranges(ParticleSource beam) {
        double[][] ranges = new double[beam.description().coordinates().size()][];
        Arrays.setAll(ranges, c -> new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
        beam.forEachBlock(ParticleBlock.Content.COORDINATES, (first, rows, block) -> {
            int live = block.compact(rows, false);
            for (int c = 0; c < ranges.length; c++) {
                for (int i = 0; i < live; i++) {
                    ranges[c][0] = Math.min(ranges[c][0], block.coordinates()[c][i]);
                    ranges[c][1] = Math.max(ranges[c][1], block.coordinates()[c][i]);
                }
            }
        });
        return ranges;
    }

    private static double largest(List<double[]> values) {
        return values.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
