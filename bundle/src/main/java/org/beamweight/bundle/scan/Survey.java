package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;

/** A pass that checks every live row, and gathers the weights, means and sigma matrix. */
public final class Survey implements BeamMoments, Serializable {
    private static final long serialVersionUID = 1L;

    private final Moments moments;
    private long live;
    private long lost;
    private long notEmitted;
    private double minWeight = Double.POSITIVE_INFINITY;
    private double maxWeight;
    private double squaredWeights;

    private Survey(int dimensions) {
        moments = new Moments(dimensions);
    }

    /** Surveys a beam, and refuses one with no live particle. */
    public static Survey of(Scanner scanner) {
        return total(scanner, scanner.run("surveying", SurveyPass.of(scanner.beam())));
    }

    /** A survey with no coordinates, which reads a seventh of the bytes. */
    public static Survey ofWeights(Scanner scanner) {
        return total(scanner, scanner.run("weighing", new SurveyPass(new String[0])));
    }

    /**
     * Adds the coordinates to this survey while another pass reads them, so that they are read once. That pass sees
     * lost rows with zero weight, and its results go to {@code receiver} in order.
     */
    public <A extends Serializable> Survey completedDuring(
            Scanner scanner, String step, Pass<A> pass, Consumer<A> receiver) {
        Survey total = new Survey(scanner.beam().coordinates().size());
        total.addCounts(this);
        scanner.run(step, new JointPass<>(SurveyPass.of(scanner.beam()), this, pass), part -> {
            total.merge(part.survey);
            receiver.accept(part.result);
        });
        total.requireBeam(scanner.beam().count());
        return total;
    }

    /**
     * Checks every live row as {@link #of} does, while another pass reads the coordinates. It spares the sigma matrix.
     * That pass sees lost rows with zero weight, and its results go to {@code receiver} in order.
     */
    public static <A extends Serializable> Survey checking(
            Scanner scanner, String step, Pass<A> pass, Consumer<A> receiver) {
        Survey total = new Survey(0);
        scanner.run(step, new CheckingPass<>(SurveyPass.of(scanner.beam()), pass), part -> {
            total.merge(part.survey);
            receiver.accept(part.result);
        });
        total.requireBeam(scanner.beam().count());
        return total;
    }

    /** A survey, and what was made in the same pass. */
    public record With<T>(Survey survey, T result) implements Serializable {}

    private static Survey total(Scanner scanner, List<Survey> parts) {
        Survey total = new Survey(parts.get(0).moments.dimensions());
        parts.forEach(total::merge);
        total.requireBeam(scanner.beam().count());
        return total;
    }

    /** Gives zero weight to the lost rows in a block of the surveyed beam. */
    public void zeroLostWeights(int rows, ParticleBlock block) {
        for (int i = 0; i < rows && lost > 0; i++) {
            block.weights()[i] = block.isLive(i) ? block.weights()[i] : 0;
        }
    }

    public Moments moments() {
        return moments;
    }

    public long notEmittedCount() {
        return notEmitted;
    }

    @Override
    public long liveCount() {
        return live;
    }

    @Override
    public long lostCount() {
        return lost;
    }

    @Override
    public double totalWeight() {
        return moments.weight();
    }

    @Override
    public double minWeight() {
        return minWeight;
    }

    @Override
    public double maxWeight() {
        return maxWeight;
    }

    @Override
    public double equivalentCount() {
        return minWeight == maxWeight ? live : totalWeight() / squaredWeights * totalWeight();
    }

    @Override
    public double mean(int coordinate) {
        return moments.mean(coordinate);
    }

    @Override
    public double covariance(int a, int b) {
        return moments.covariance(a, b);
    }

    /** Counts the rows of a block and checks their weights. Lost rows are given zero weight. */
    private void addWeights(long firstRow, int rows, ParticleBlock block) {
        double[] weights = block.weights();
        byte[] status = block.status();
        for (int i = addOrdinary(weights, status, 0, rows); i < rows; i = addOrdinary(weights, status, i + 1, rows)) {
            double w = weights[i];
            if (status[i] == ParticleBlock.LOST) {
                lost++;
                weights[i] = 0;
            } else if (w > 0 && w < Double.POSITIVE_INFINITY) {
                live++;
                notEmitted += status[i] == ParticleBlock.NOT_EMITTED ? 1 : 0;
                squaredWeights += w * w;
                minWeight = Math.min(minWeight, w);
                maxWeight = Math.max(maxWeight, w);
            } else if (w != 0) {
                throw badWeight(w, firstRow + i);
            }
        }
    }

    /** Counts rows while they are in flight with a weight in the range seen so far, and returns the first other. */
    private int addOrdinary(double[] weights, byte[] status, int from, int rows) {
        double squares = 0;
        int i = from;
        for (;
                i < rows && status[i] == ParticleBlock.ALIVE && weights[i] >= minWeight && weights[i] <= maxWeight;
                i++) {
            squares += weights[i] * weights[i];
        }
        live += i - from;
        squaredWeights += squares;
        return i;
    }

    private void merge(Survey other) {
        moments.merge(other.moments);
        addCounts(other);
    }

    private void addCounts(Survey other) {
        live += other.live;
        lost += other.lost;
        notEmitted += other.notEmitted;
        minWeight = Math.min(minWeight, other.minWeight);
        maxWeight = Math.max(maxWeight, other.maxWeight);
        squaredWeights += other.squaredWeights;
    }

    private void requireBeam(long rows) {
        if (rows == 0) {
            throw new EmptyBeamException("it has no particles");
        }
        if (live == 0) {
            throw new EmptyBeamException(
                    lost == rows
                            ? "it has no particles that are alive: all " + rows + " are lost"
                            : "the weight of every live particle is zero");
        }
        if (!moments.isFinite() || !Double.isFinite(equivalentCount())) {
            throw new BeamweightException("its values are too large or too small to square; rescale them");
        }
    }

    private static BeamweightException badWeight(double weight, long row) {
        return new BeamweightException(
                Double.isFinite(weight)
                        ? "the weights have mixed signs, first in row " + row
                                + " (from 0); they must be all positive or all negative"
                        : "the weight is " + weight + " in row " + row
                                + " (from 0); remove the row or set its weight to 0");
    }

    private record JointPass<A extends Serializable>(SurveyPass first, Survey counted, Pass<A> second)
            implements Pass<With<A>> {
        @Override
        public ParticleBlock.Content content() {
            return second.content().hasRecords() ? ParticleBlock.Content.ALL : ParticleBlock.Content.COORDINATES;
        }

        @Override
        public With<A> start(int segment) {
            return new With<>(first.start(segment), second.start(segment));
        }

        @Override
        public void add(With<A> both, long firstRow, int rows, ParticleBlock block) {
            counted.zeroLostWeights(rows, block);
            first.addCoordinates(both.survey, firstRow, rows, block);
            second.add(both.result, firstRow, rows, block);
        }
    }

    private record CheckingPass<A extends Serializable>(SurveyPass first, Pass<A> second) implements Pass<With<A>> {
        @Override
        public ParticleBlock.Content content() {
            return second.content();
        }

        @Override
        public With<A> start(int segment) {
            return new With<>(new Survey(0), second.start(segment));
        }

        @Override
        public void add(With<A> both, long firstRow, int rows, ParticleBlock block) {
            both.survey.addWeights(firstRow, rows, block);
            both.survey.moments.add(block.coordinates(), block.weights(), 0, rows);
            for (double[] column : block.coordinates()) {
                if (!Double.isFinite(Vectors.dot(column, column, rows))) {
                    first.requireFinite(firstRow, rows, block);
                }
            }
            second.add(both.result, firstRow, rows, block);
        }
    }

    private record SurveyPass(String[] names) implements Pass<Survey> {
        static SurveyPass of(BeamDescription beam) {
            return new SurveyPass(
                    beam.coordinates().stream().map(Coordinate::name).toArray(String[]::new));
        }

        @Override
        public ParticleBlock.Content content() {
            return names.length == 0 ? ParticleBlock.Content.WEIGHTS : ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Survey start(int segment) {
            return new Survey(names.length);
        }

        @Override
        public void add(Survey survey, long firstRow, int rows, ParticleBlock block) {
            survey.addWeights(firstRow, rows, block);
            addCoordinates(survey, firstRow, rows, block);
        }

        void addCoordinates(Survey survey, long firstRow, int rows, ParticleBlock block) {
            survey.moments.add(block.coordinates(), block.weights(), 0, rows);
            // One bad value spoils the sums, so rows are searched only then.
            if (!survey.moments.isFinite()) {
                requireFinite(firstRow, rows, block);
            }
        }

        private void requireFinite(long firstRow, int rows, ParticleBlock block) {
            for (int i = 0; i < rows; i++) {
                for (int c = 0; c < names.length && block.isLive(i); c++) {
                    if (!Double.isFinite(block.coordinates()[c][i])) {
                        throw new BeamweightException(names[c] + " is " + block.coordinates()[c][i] + " in row "
                                + (firstRow + i) + " (from 0), a live particle; mark it lost or set its weight to 0");
                    }
                }
            }
        }
    }
}
