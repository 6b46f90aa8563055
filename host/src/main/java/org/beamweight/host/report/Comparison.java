package org.beamweight.host.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.SigmaMatrix;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.Services;
import org.beamweight.host.text.Tables;

/**
 * The figures of two beams side by side.
 *
 * @param sigmaNames the coordinates that vary in the first beam: Cartesian ones where both beams have momenta
 * @param sigmaDifference the paper's measure: the change of each sigma-matrix entry over the first beam's two sizes
 */
public record Comparison(
        List<Statistic> first, List<Statistic> second, List<String> sigmaNames, double[][] sigmaDifference) {

    /** Measures two beams so that they can be compared: if one is a snapshot and the other a screen, the first is drifted. */
    public static List<MeasuredBeam> measure(
            Services services, ParticleSource a, ParticleSource b, Consumer<String> notes, Execution execution) {
        BeamAnalyser analyser = services.one(BeamAnalyser.class);
        MeasuredBeam first = new MeasuredBeam(analyser, a, execution);
        MeasuredBeam second = new MeasuredBeam(analyser, b, execution);
        Sampling wanted = sampling(second);
        if (wanted == Sampling.ANY || wanted == sampling(first) || matrix(first).isEmpty()) {
            return List.of(first, second);
        }
        ParticleSource drifted;
        try {
            drifted = services.one(BeamConverter.class)
                    .convert(a, Layout.cartesian(wanted), note -> notes.accept("first beam: " + note), execution);
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            notes.accept(
                    "first beam: compared as it is, and not drifted to match the second, because " + e.getMessage());
            return List.of(first, second);
        }
        return List.of(new MeasuredBeam(analyser, drifted, execution), second);
    }

    /** Compares the two beams that {@link #measure} gave. Only those without momenta are read again. */
    public static Comparison of(BeamAnalyser analyser, List<MeasuredBeam> beams, Execution execution) {
        MeasuredBeam a = beams.get(0);
        MeasuredBeam b = beams.get(1);
        if (matrix(a).isPresent() && matrix(b).isPresent()) {
            SigmaMatrix before = matrix(a).get();
            List<String> names =
                    before.variables().stream().map(Variable::symbol).toList();
            return of(
                    a,
                    b,
                    before.variables(),
                    names,
                    before::covariance,
                    matrix(b).get()::covariance);
        }
        List<Coordinate> ours = a.description().coordinates();
        List<Coordinate> theirs = b.description().coordinates();
        List<Integer> all = IntStream.range(0, ours.size()).boxed().toList();
        if (ours.size() != theirs.size()
                || !all.stream()
                        .allMatch(c -> ours.get(c).quantity() == theirs.get(c).quantity()
                                && ours.get(c).unitSI() == theirs.get(c).unitSI())) {
            return of(a, b, List.of(), List.of(), (c, d) -> 0, (c, d) -> 0);
        }
        BeamMoments before = analyser.moments(a.particles(), execution);
        BeamMoments after = analyser.moments(b.particles(), execution);
        return of(a, b, all, ours.stream().map(Coordinate::name).toList(), before::covariance, after::covariance);
    }

    /** The second beam's value less the first's, in units of the first's standard error; NaN where that has none. */
    public double significance(Statistic ofFirst) {
        double other = Tables.find(second, ofFirst.key()).map(Statistic::value).orElse(Double.NaN);
        return ofFirst.uncertainty() > 0 ? (other - ofFirst.value()) / ofFirst.uncertainty() : Double.NaN;
    }

    private static <C> Comparison of(
            MeasuredBeam a,
            MeasuredBeam b,
            List<C> coordinates,
            List<String> names,
            ToDoubleBiFunction<C, C> before,
            ToDoubleBiFunction<C, C> after) {
        List<C> varying =
                coordinates.stream().filter(c -> before.applyAsDouble(c, c) > 0).toList();
        double[][] difference = new double[varying.size()][];
        Arrays.setAll(difference, row -> {
            C c = varying.get(row);
            return varying.stream()
                    .mapToDouble(d -> (after.applyAsDouble(c, d) - before.applyAsDouble(c, d))
                            / (Math.sqrt(before.applyAsDouble(c, c)) * Math.sqrt(before.applyAsDouble(d, d))))
                    .toArray();
        });
        return new Comparison(
                a.measurement().statistics(),
                b.measurement().statistics(),
                varying.stream().map(c -> names.get(coordinates.indexOf(c))).toList(),
                difference);
    }

    private static Optional<SigmaMatrix> matrix(MeasuredBeam beam) {
        return beam.measurement().sigmaMatrix();
    }

    private static Sampling sampling(MeasuredBeam beam) {
        boolean z = beam.value("sigma_z") > 0;
        boolean t = beam.value("sigma_t") > 0;
        return z == t || matrix(beam).isEmpty() ? Sampling.ANY : z ? Sampling.SNAPSHOT : Sampling.SCREEN;
    }
}
