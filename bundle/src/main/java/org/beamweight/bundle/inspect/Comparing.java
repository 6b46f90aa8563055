package org.beamweight.bundle.inspect;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.BeamInspector;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.SigmaMatrix;
import org.beamweight.api.stats.Tail;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.tails.TailWatch;

/** Measures two beams in the same way. Each is read once, unless one has to be drifted or they have no momenta. */
public record Comparing(Scanners scanners, Consumer<String> notes) {
    /** See {@link BeamInspector#compare}. */
    public Comparison of(ParticleSource a, ParticleSource b) {
        TailWatch firstTails = TailWatch.of(scanners.of(a));
        TailWatch secondTails = firstTails.following(scanners.of(b));
        MeasuredBeam first = new MeasuredBeam(a, firstTails);
        MeasuredBeam second = new MeasuredBeam(b, secondTails);
        Optional<ParticleSource> drifted = drifted(first, sampling(second));
        if (drifted.isPresent()) {
            firstTails = TailWatch.of(scanners.of(drifted.get()));
            secondTails = firstTails.following(scanners.of(b));
            first = new MeasuredBeam(drifted.get(), firstTails);
        }
        List<Tail> tails = firstTails.counts(first.totalWeight()).beside(secondTails.counts(second.totalWeight()));
        Difference sigma = difference(first, second);
        return new Comparison(first, second, sigma.names, sigma.rows, tails);
    }

    /** The paper's measure: the change of each sigma-matrix entry over the first beam's two sizes. */
    private record Difference(List<String> names, List<List<Double>> rows) {
        static <C> Difference of(
                List<C> coordinates,
                Function<C, String> name,
                ToDoubleBiFunction<C, C> before,
                ToDoubleBiFunction<C, C> after) {
            List<C> varying = coordinates.stream()
                    .filter(c -> before.applyAsDouble(c, c) > 0)
                    .toList();
            ToDoubleFunction<C> sigma = c -> Math.sqrt(before.applyAsDouble(c, c));
            return new Difference(
                    varying.stream().map(name).toList(),
                    varying.stream()
                            .map(c -> varying.stream()
                                    .map(d -> (after.applyAsDouble(c, d) - before.applyAsDouble(c, d))
                                            / (sigma.applyAsDouble(c) * sigma.applyAsDouble(d)))
                                    .toList())
                            .toList());
        }
    }

    private Optional<ParticleSource> drifted(MeasuredBeam beam, Sampling wanted) {
        if (wanted == Sampling.ANY || wanted == sampling(beam) || matrix(beam).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Conversion(beam.particles(), Layout.cartesian(wanted))
                    .view(note -> notes.accept("first beam: " + note), scanners.of(beam.particles())));
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            notes.accept(
                    "first beam: compared as it is, and not drifted to match the second, because " + e.getMessage());
            return Optional.empty();
        }
    }

    private Difference difference(MeasuredBeam a, MeasuredBeam b) {
        if (matrix(a).isPresent() && matrix(b).isPresent()) {
            SigmaMatrix before = matrix(a).get();
            return Difference.of(
                    before.variables(),
                    Variable::symbol,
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
            return new Difference(List.of(), List.of());
        }
        Survey before = Survey.of(scanners.of(a.particles()));
        Survey after = Survey.of(scanners.of(b.particles()));
        return Difference.of(all, c -> ours.get(c).name(), before::covariance, after::covariance);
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
