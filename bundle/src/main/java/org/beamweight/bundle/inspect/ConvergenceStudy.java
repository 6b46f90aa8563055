package org.beamweight.bundle.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.job.BeamInspector;
import org.beamweight.api.reweight.Jitter;
import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stats.Convergence;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/**
 * Thins a beam to a ladder of counts with several seeds each, beside random draws. The trials run in memory, on the
 * source or on a sample of a large one, and are judged against what they were drawn from.
 */
public final class ConvergenceStudy {
    /** The size of that sample: four times the highest count, so that thinning it is like thinning the source. */
    private static final int POOL = 400_000;

    private static final List<Long> LADDER = List.of(100L, 300L, 1000L, 3000L, 10_000L, 30_000L, 100_000L);

    /** The lowest count is tried only on a source under this size, which has few others. */
    private static final long SMALL_SOURCE = 6000;

    /** From this count on there are two seeds and not three. Higher ones are tried only if it misses the tolerance. */
    private static final long COSTLY = 30_000;

    private final Reweighter reweighter;
    private final Execution execution;
    private final Survey source;
    private final double independentCount;
    private final ArraySource pool;
    private final ReweightRequest trial;
    private final Yardstick yardstick;
    private final double[] cumulativeWeights;

    /** Reads the source. */
    public ConvergenceStudy(ParticleSource beam, ReweightRequest request, Reweighter reweighter, Execution execution) {
        this.reweighter = reweighter;
        this.execution = execution;
        reweighter.check(request, beam.description());
        source = Survey.ofWeights(Scanners.local(execution).of(beam));
        if (source.liveCount() < 2 * LADDER.get(0)) {
            throw new BeamweightException(
                    "its " + source.liveCount() + " particles are too few to thin; keep them all");
        }
        independentCount = source.equivalentCount() * beam.description().independentShare();
        boolean sampled = source.liveCount() > POOL;
        ReweightRequest draw = ReweightRequest.defaults()
                .withMethod(Method.PAPER)
                .withJitter(Jitter.NONE)
                .withCount((int) Math.min(POOL, source.liveCount()))
                .withWeights(sampled ? request.weights() : "keep")
                .withSeed(request.seed())
                .withThreads(execution.threads());
        pool = beam.description().count() <= POOL
                ? ArraySource.copyOf(beam)
                : reweighter.reweight(beam, draw, execution.progress()).particles();
        trial = request.withWeights(sampled ? "keep" : request.weights()).withThreads(execution.threads());
        yardstick = new Yardstick(pool, Scanners.local(silent()));
        if (yardstick.keys().isEmpty()) {
            throw new BeamweightException("no quantity of known meaning varies in it, so it has no figure to judge");
        }
        cumulativeWeights = new double[pool.weights().length];
        double sum = 0;
        for (int i = 0; i < cumulativeWeights.length; i++) {
            sum += pool.status()[i] == ParticleBlock.LOST ? 0 : pool.weights()[i];
            cumulativeWeights[i] = sum;
        }
    }

    /** See {@link BeamInspector#converge}. */
    public Convergence run(OptionalDouble tolerance) {
        List<Long> ladder = LADDER.stream()
                .skip(source.liveCount() < SMALL_SOURCE ? 0 : 1)
                .filter(count -> 2 * count <= source.liveCount())
                .toList();
        List<Long> counts = new ArrayList<>();
        List<double[]> errors = new ArrayList<>();
        List<double[]> randomErrors = new ArrayList<>();
        for (long count : ladder) {
            if (count > COSTLY
                    && CountAdvice.isWithin(
                            errors.get(errors.size() - 1), tolerance.orElse(Double.POSITIVE_INFINITY))) {
                break;
            }
            execution.report("thinning", (double) counts.size() / ladder.size());
            counts.add(count);
            errors.add(rmsErrors(count, seed -> thinned((int) count, seed)));
            randomErrors.add(rmsErrors(count, seed -> drawnAtRandom((int) count, seed)));
        }
        List<Convergence.Figure> figures = new ArrayList<>();
        for (String key : yardstick.keys()) {
            int index = figures.size();
            List<Double> random = randomErrors.stream().map(all -> all[index]).toList();
            // The source is itself a random draw, and such errors fall as one over the root of the count.
            double variance = IntStream.range(0, counts.size())
                    .mapToDouble(c -> random.get(c) * random.get(c) * counts.get(c) / independentCount)
                    .average()
                    .orElseThrow();
            figures.add(new Convergence.Figure(
                    key, errors.stream().map(all -> all[index]).toList(), random, Math.sqrt(variance)));
        }
        return tolerance.isPresent()
                ? new CountAdvice(counts, figures, tolerance.getAsDouble())
                        .forSource(source.liveCount(), independentCount)
                : new Convergence(counts, figures, tolerance, OptionalLong.empty(), List.of());
    }

    private double[] rmsErrors(long count, Function<Seed, ParticleSource> beams) {
        int seeds = count < COSTLY ? 3 : 2;
        double[] squares = new double[yardstick.keys().size()];
        for (int s = 0; s < seeds; s++) {
            ParticleSource beam =
                    beams.apply(new Seed(trial.seed()).child(count).child(s));
            Vectors.addScaled(squares, 1.0 / seeds, yardstick.squaredErrors(beam), squares.length);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private ParticleSource thinned(int count, Seed seed) {
        return reweighter
                .reweight(pool, trial.withCount(count).withSeed(seed.value()), silent().progress())
                .asSource();
    }

    /** Independent draws in proportion to the weight, as a script would make them. */
    private ParticleSource drawnAtRandom(int count, Seed seed) {
        int[] rows = new int[count];
        for (int i = 0; i < count; i++) {
            double target = (1 - seed.uniform(i)) * cumulativeWeights[cumulativeWeights.length - 1];
            int found = Arrays.binarySearch(cumulativeWeights, target);
            rows[i] = found < 0 ? -found - 1 : found;
            while (rows[i] > 0 && cumulativeWeights[rows[i] - 1] == cumulativeWeights[rows[i]]) {
                rows[i]--;
            }
        }
        double[][] coordinates = new double[pool.description().coordinates().size()][];
        Arrays.setAll(coordinates, c -> Indices.gather(pool.coordinate(c), rows));
        return new ArraySource(
                pool.description().toBuilder().records(List.of()).build(), coordinates, Vectors.ones(count));
    }

    /** The trials can be cancelled, but their many steps are not reported. */
    private Execution silent() {
        return new Execution(execution.threads(), new Progress() {
            @Override
            public void report(String step, double fraction) {}

            @Override
            public boolean cancelled() {
                return execution.progress().cancelled();
            }
        });
    }
}
