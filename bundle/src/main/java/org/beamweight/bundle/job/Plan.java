package org.beamweight.bundle.job;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.reweight.ReweightRequest;

/**
 * Tells a {@link Progress} what is left of a job. Costs are counted in rows read by one pass, and are rough.
 *
 * @param laterCost of the other beams and files
 */
record Plan(Progress progress, JobOptions options, Optional<ReweightRequest> request, double laterCost) {
    /** Cost of the pass over the weights, in full passes. It reads one column of seven. */
    private static final double WEIGHING = 0.2;
    /** The rows that are read for the frame of the tails. */
    private static final double SAMPLING = 130_000;

    /** Cost of choosing, spreading and correcting one new particle, in source rows read. */
    private static final double MAKING = 100;

    private static final int MAKING_STEPS = 3;
    private static final double WRITING = 3;

    /** Before a file is opened. Only a file of text reports that step, and then it is about half of the work. */
    static void opening(Progress progress, int laterFiles) {
        progress.expect(2.0 * laterFiles + 1, 1);
    }

    /** Before a beam is cut, and then read once. */
    static void measuring(Progress progress, JobOptions options, int laterBeams) {
        double[] passes = new double[options.texts("where").size() + 1];
        Arrays.fill(passes, 1);
        progress.expect((double) laterBeams * passes.length, passes);
    }

    Plan followedBy(double cost) {
        return new Plan(progress, options, request, cost);
    }

    /** The whole cost of a beam with this many rows. */
    double cost(long rows) {
        return (options.texts("where").size() + 1.0) * rows + processingCost(rows);
    }

    void selecting(long rows) {
        double[] cuts = new double[options.texts("where").size()];
        Arrays.fill(cuts, rows);
        progress.expect(laterCost + rows + processingCost(rows), cuts);
    }

    void converting(long rows) {
        progress.expect(laterCost + processingCost(rows), rows);
    }

    void processing(long rows) {
        progress.expect(laterCost + WRITING * newCount(rows), steps(rows));
    }

    void writing(long rows) {
        progress.expect(laterCost, WRITING * rows);
    }

    private double processingCost(long rows) {
        return Arrays.stream(steps(rows)).sum() + WRITING * newCount(rows);
    }

    private double[] steps(long rows) {
        if (request.isEmpty()) {
            return new double[] {rows};
        }
        double[] steps = new double[3 + MAKING_STEPS];
        Arrays.fill(steps, MAKING * newCount(rows) / MAKING_STEPS);
        steps[0] = WEIGHING * rows;
        steps[1] = Math.min(rows, SAMPLING);
        steps[2] = rows;
        return steps;
    }

    private double newCount(long rows) {
        OptionalInt fixed = request.map(wanted -> wanted.count().fixed()).orElse(OptionalInt.empty());
        return fixed.isPresent() ? fixed.getAsInt() : request.isPresent() ? rows / 10.0 : rows;
    }
}
