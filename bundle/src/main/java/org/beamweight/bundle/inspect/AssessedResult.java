package org.beamweight.bundle.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Smoothing;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Tail;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.tails.HaloWeights;
import org.beamweight.bundle.tails.TailCounts;
import org.beamweight.bundle.tails.TailTap;
import org.beamweight.bundle.tails.TailWatch;
import org.beamweight.text.Sentences;

/** A method's result with what is judged around the method: its tails, and what it is worth if its source was split. */
public final class AssessedResult implements ReweightResult {
    /** The tails of a larger split are counted as it is written. */
    private static final long MAX_COUNTED_AT_ONCE = 2_000_000;

    /** An independent share this near to 1 is 1 but for rounding. */
    private static final double WHOLE = 1 - 1e-6;

    private final ReweightResult result;
    private final TailCounts sourceTails;
    private final double independentCount;
    private final TailTap beam;
    private final int threads;
    private final List<String> warnings;

    private AssessedResult(ReweightResult result, TailWatch source, int threads, Workers workers) {
        this.result = result;
        this.threads = threads;
        sourceTails = source.counts(result.before().totalWeight());
        independentCount = independentCount(result, source.beam().independentShare());
        double share = independentCount / result.after().equivalentCount();
        ParticleSource made = result.asSource();
        BeamDescription description = made.description().toBuilder()
                .independentShare(share < WHOLE ? share : 1)
                .build();
        beam = new TailTap(made.describedAs(description), result.after().totalWeight(), sourceTails);

        List<String> all = new ArrayList<>(result.warnings());
        if (result.after().liveCount()
                <= Math.max(MAX_COUNTED_AT_ONCE, result.before().liveCount())) {
            TailSummary tails = tails(workers);
            if (HaloWeights.losesHalo(tails.tails())) {
                Sentences.ofLostTails(tails, result.after().liveCount())
                        .ifPresent(lost -> all.add("the beam has a halo, and " + lost));
            }
        }
        warnings = List.copyOf(all);
    }

    /** Runs a method, which has to read the source through the scanner that it is given. */
    public static ReweightResult of(
            Scanner source, int threads, Workers workers, Function<Scanner, ReweightResult> method) {
        TailWatch watch = TailWatch.of(source);
        return new AssessedResult(method.apply(watch), watch, threads, workers);
    }

    /**
     * Variances add: that of the source's own independent particles, and what the resampling adds to a beam of the
     * source's equivalent count.
     */
    private static double independentCount(ReweightResult result, double sourceShare) {
        double inherited = (1 / sourceShare - 1) / result.before().equivalentCount();
        return result.independentCount() / (1 + inherited * result.independentCount());
    }

    @Override
    public TailSummary tails() {
        return tails(new Workers(threads, Progress.NONE));
    }

    @Override
    public double independentCount() {
        return independentCount;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public ParticleSource asSource() {
        return beam;
    }

    @Override
    public ArraySource particles() {
        ArraySource held = result.particles();
        BeamDescription description = beam.description();
        if (held.description().independentShare() == description.independentShare()) {
            return held;
        }
        return new ArraySource(
                description,
                IntStream.range(0, description.coordinates().size())
                        .mapToObj(held::coordinate)
                        .toArray(double[][]::new),
                held.weights(),
                IntStream.range(0, description.records().size())
                        .mapToObj(held::record)
                        .toArray(long[][]::new),
                held.status());
    }

    @Override
    public long parent(int row) {
        return result.parent(row);
    }

    @Override
    public long[] parents(long firstRow, int rows) {
        return result.parents(firstRow, rows);
    }

    @Override
    public BeamMoments before() {
        return result.before();
    }

    @Override
    public BeamMoments after() {
        return result.after();
    }

    @Override
    public Optional<BeamEnergy> energyBefore() {
        return result.energyBefore();
    }

    @Override
    public Optional<BeamEnergy> energyAfter() {
        return result.energyAfter();
    }

    @Override
    public int distinctParents() {
        return result.distinctParents();
    }

    @Override
    public int bunches() {
        return result.bunches();
    }

    @Override
    public List<Smoothing> cutoffs() {
        return result.cutoffs();
    }

    @Override
    public double correction() {
        return result.correction();
    }

    @Override
    public double momentError() {
        return result.momentError();
    }

    private TailSummary tails(Workers workers) {
        List<Tail> tails = sourceTails.beside(beam.counts(workers));
        return new TailSummary(
                tails, HaloWeights.advise(sourceTails, tails, result.after().liveCount()));
    }
}
