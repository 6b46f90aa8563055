package org.beamweight.bundle.inspect;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.physics.BunchAxis;
import org.beamweight.bundle.physics.MomentStatistics;
import org.beamweight.bundle.physics.Observables;
import org.beamweight.bundle.physics.SliceSums;
import org.beamweight.bundle.physics.Slicer;
import org.beamweight.bundle.physics.StateColumns;
import org.beamweight.bundle.physics.TallyPass;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.tails.TailWatch;

/** The figures by which a thinned beam is judged, as the beam that it was drawn from has them. */
final class Yardstick {
    /** Slices of equal charge. The first and the last hold the sparse ends, and are not judged. */
    private static final int SLICES = 20;

    /** The halo is judged by the amplitude that has this share of the charge beyond it. */
    private static final double HALO_SHARE = 0.01;

    /** A spread that is under this share of its scale is rounding, and has no relative error. */
    private static final double ROUNDING = 1e-6;

    /** The same holds for an energy spread under this share of the energy. */
    private static final double ONE_ENERGY = 1e-10;

    private final Scanners scanners;
    private final TailWatch tails;
    private final Kinematics kinematics;
    private final Optional<BunchAxis> along;
    private final double[] edges;

    /** One value for each slice, or one for the whole beam. */
    private final Map<String, double[]> reference;

    Yardstick(ParticleSource beam, Scanners scanners) {
        this.scanners = scanners;
        tails = TailWatch.of(scanners.of(beam));
        kinematics = new Kinematics(beam.description());
        Observables measured = Observables.of(tails);
        along = measured.along();
        edges = new double[along.isPresent() ? SLICES + 1 : 2];
        for (int edge = 1; edge < edges.length - 1; edge++) {
            edges[edge] = measured.lineDensity().quantile((double) edge / SLICES);
        }
        edges[0] = Double.NEGATIVE_INFINITY;
        edges[edges.length - 1] = Double.POSITIVE_INFINITY;
        reference = figures(tails);
        reference.values().removeIf(values -> Arrays.stream(values).noneMatch(value -> value > 0));
    }

    List<String> keys() {
        return List.copyOf(reference.keySet());
    }

    /** The squared relative error of each figure, in the order of the keys. For slices it is the mean over them. */
    double[] squaredErrors(ParticleSource thinned) {
        Map<String, double[]> found = figures(tails.following(scanners.of(thinned)));
        return reference.entrySet().stream()
                .mapToDouble(figure -> {
                    double[] truth = figure.getValue();
                    double[] values = Objects.requireNonNull(found.get(figure.getKey()));
                    // A figure that the thinned beam lacks counts as an error of 100%.
                    return IntStream.range(0, truth.length)
                            .filter(i -> truth[i] > 0)
                            .mapToDouble(i -> Double.isFinite(values[i]) ? Math.pow(values[i] / truth[i] - 1, 2) : 1)
                            .average()
                            .orElseThrow();
                })
                .toArray();
    }

    private Map<String, double[]> figures(TailWatch beam) {
        int column = along.map(BunchAxis::column).orElse(Kinematics.Z);
        TallyPass<Slicer> pass = new TallyPass<>(new Slicer(kinematics, column, edges));
        beam.run("judging", pass, pass::receive);
        SliceSums sums = pass.total().sums();
        Moments whole = new Moments(StateColumns.COUNT);
        IntStream.range(0, sums.size()).forEach(slice -> whole.merge(sums.moments(slice)));
        List<Moments> all = List.of(whole);
        List<Moments> slices =
                IntStream.range(1, sums.size() - 1).mapToObj(sums::moments).toList();
        int energy = kinematics.missing(Variable.KINETIC_ENERGY).isEmpty() ? StateColumns.ENERGY : StateColumns.P;

        Map<String, double[]> figures = new LinkedHashMap<>();
        figures.put("sigma_x", each(all, m -> m.sigma(Kinematics.X)));
        figures.put("sigma_y", each(all, m -> m.sigma(Kinematics.Y)));
        figures.put("length", each(all, m -> m.sigma(column)));
        figures.put("emittance_x", each(all, m -> emittance(m, 0)));
        figures.put("emittance_y", each(all, m -> emittance(m, 1)));
        figures.put(
                "energy_spread",
                each(all, m -> aboveRounding(m.sigma(energy), ONE_ENERGY / ROUNDING * m.mean(energy))));
        figures.put("slice_current", each(slices, m -> m.weight() / whole.weight()));
        figures.put("slice_emittance_x", each(slices, m -> emittance(m, 0)));
        figures.put("slice_emittance_y", each(slices, m -> emittance(m, 1)));
        figures.put(
                "slice_energy_spread",
                each(
                        slices,
                        m -> aboveRounding(
                                MomentStatistics.residualSpread(m, energy, column),
                                m.sigma(energy) + ONE_ENERGY / ROUNDING * m.mean(energy))));
        beam.counts(whole.weight()).amplitudesAt(HALO_SHARE).forEach((quantity, amplitude) -> {
            if (!List.of("x", "y").contains(quantity)) {
                figures.put("halo_" + quantity, new double[] {amplitude});
            }
        });
        return figures;
    }

    /** From the momentum where the beam determines it, and otherwise from the slope. */
    private double emittance(Moments m, int plane) {
        int angle = (Double.isFinite(m.sigma(Kinematics.PX + plane)) ? Kinematics.PX : StateColumns.XP) + plane;
        return aboveRounding(MomentStatistics.twiss(m, plane, angle).emittance(), m.sigma(plane) * m.sigma(angle));
    }

    private static double aboveRounding(double spread, double scale) {
        return spread > ROUNDING * Math.abs(scale) ? spread : Double.NaN;
    }

    private static double[] each(List<Moments> parts, ToDoubleFunction<Moments> figure) {
        return parts.stream().mapToDouble(figure).toArray();
    }
}
