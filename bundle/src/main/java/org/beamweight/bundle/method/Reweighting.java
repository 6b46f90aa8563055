package org.beamweight.bundle.method;

import java.util.List;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.choose.Drawn;
import org.beamweight.bundle.method.inherit.Inheritance;
import org.beamweight.bundle.method.inherit.Offspring;
import org.beamweight.bundle.method.newbeam.NewBeam;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.method.quiet.QuietLoading;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Shares;

/**
 * One conversion: draw, choose, place, correct, inherit. The source is seen only through a {@link Scanner}, so it may be
 * on a cluster.
 */
public final class Reweighting {
    private static final int MAX_COORDINATES = 32;

    private final Scanner scanner;
    private final ReweightRequest request;
    private final Workers workers;
    private final PhaseSpace space;
    private final Steps method;

    public Reweighting(Scanner scanner, ReweightRequest request, Workers workers) {
        this.scanner = scanner;
        this.request = request;
        this.workers = workers;
        int coordinates = scanner.beam().coordinates().size();
        if (coordinates < 1 || coordinates > MAX_COORDINATES) {
            throw new BeamweightException(
                    "a beam has from 1 to " + MAX_COORDINATES + " coordinates, not " + coordinates);
        }
        QuietLoading.check(request);
        space = new PhaseSpace(scanner.beam());
        Seed seed = new Seed(request.seed());
        method = request.method() == Method.PAPER
                ? new PaperSteps(scanner, space, request, seed, workers)
                : new BalancedSteps(scanner, space, request, seed, workers);
    }

    /** Converts the beam to weights proportional to {@code h}. */
    public ReweightResult run(WeightFunction h) {
        Survey weights = h.usesAmplitude() ? Survey.of(scanner) : Survey.ofWeights(scanner);
        int count = request.count().resolve(weights.liveCount(), weights.equivalentCount());
        NewBeam.checkHeap(count, weights.liveCount(), method.poolSize(weights.liveCount(), count), space.dimensions());

        Drawn drawn = method.draw(Shares.of(scanner, weights, h, count), count);
        Chosen chosen = method.choose(drawn, count);
        List<Placing> placing = method.place(chosen);
        NewBeam beam = NewBeam.of(
                space, chosen, placing, count, scanner.beam().records().size(), workers);
        double correction = method.correct(chosen).apply(beam);
        Readings readings = beam.readings();
        Offspring offspring = Inheritance.complete(scanner, chosen, beam, request.keepLost());

        Result result = Result.of(chosen, placing, offspring, readings, correction);
        List<String> warnings = Warnings.aboutCounts(result);
        warnings.addAll(method.warnings(chosen, readings, result));
        placing.forEach(step -> warnings.addAll(step.warnings()));
        return result.withWarnings(warnings);
    }
}
