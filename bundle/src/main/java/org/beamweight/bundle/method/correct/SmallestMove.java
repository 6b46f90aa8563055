package org.beamweight.bundle.method.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Bounds;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.scan.Workers;

/**
 * Moves particles by as little as makes some {@link Averages} exact, within the bounds. The multipliers are found on a
 * sample and then move every particle, which leaves a few percent of the miss. Once the miss is small enough, the sample
 * alone makes up for the rest, exactly, by steps too small to be seen. So a large beam is gone over only once or twice.
 *
 * <p>It minimises sum(w |s|^2) over the steps s, each in its group's own sigmas, subject to sum(w f_k(x + s)) = t_k for
 * every average k. By Lagrange, s = sum_k(lambda_k grad f_k), and {@link Multipliers} finds the lambda_k.
 */
final class SmallestMove {
    /** Size of the sample. It gives the response of 40 averages to a few percent, in a few hundredths of a second. */
    private static final int SAMPLE = 8192;

    /** The fewest of each group in the sample, since a small one may be the only one that can help. */
    private static final int SAMPLE_PER_BUNCH = 64;

    /** The most passes. Each leaves about a twentieth of the miss, and five would do for two billion particles. */
    private static final int MAX_PASSES = 8;

    /** Up to this count, many particles lie on the outline and are held there. From their new places, the others can often make up. */
    private static final int FEW = 100;

    /** Fresh starts. In thinning 32 particles to 20, these leave one beam in 80 unmatched, and a single start leaves one in ten. */
    private static final int MAX_STARTS = 5;

    /** In sigmas rms: a move that the derived variables may always ask for. */
    private static final double HARMLESS_MOVE = 0.1;

    /** A larger one may be this many times the move that the moments need alone. Beyond that, they are given up. */
    private static final double DISPROPORTIONATE = 5;

    /** A slope's variance that is off by over this share lies in a few particles that were not drawn. */
    private static final double OUT_OF_REACH = 0.25;

    /** Noise is allowed for on top of that, in units of 1/sqrt(count). Even a heavy halo stays below this. */
    private static final double STANDARD_ERRORS = 10;

    /** In sigmas of a spray and its core together. In a spray of a few, a longer step would make up a stray that was not drawn. */
    private static final double LONGEST_SPRAY_STEP = 1;

    private static final int PATCH_ROWS = 512;
    private static final int PATCHES_PER_TASK = 8;

    /** Some rows of one bunch. */
    private record Part(Group group, Motions motions, int[] rows, int from, int to) {
        int[] own() {
            return Arrays.copyOfRange(rows, from, to);
        }
    }

    private final Particles beam;
    private final Goal goal;
    private final Averages averages;
    private final Bounds bounds;
    private final Workers workers;
    private final List<Part> parts = new ArrayList<>();
    private final int count;
    private final Sample sample;
    private Averages.Priority lowest;
    private double[] excess;

    /** For these groups of the beam's rows together. */
    SmallestMove(
            PhaseSpace space,
            Particles beam,
            List<Group> groups,
            Goal goal,
            Bounds bounds,
            boolean quiet,
            Seed seed,
            Workers workers) {
        this.beam = beam;
        this.goal = goal;
        this.bounds = bounds;
        this.workers = workers;
        averages = goal.averages();
        groups.forEach(group -> cut(
                group, new Motions(space, averages, bounds.walls(), beam, group, quiet, workers), group.rows(), parts));
        count = groups.stream().mapToInt(group -> group.rows().length).sum();
        excess = added(
                sum(parts, part -> excess(Indices.gather(beam.x(), part.own()), part.own())), goal.excessElsewhere());
        sample = sample(seed);
        lowest = opticsAreOutOfReach() ? Averages.Priority.ENERGY : Averages.Priority.OPTICS;
    }

    private boolean opticsAreOutOfReach() {
        double limit = OUT_OF_REACH + STANDARD_ERRORS / Math.sqrt(count);
        return IntStream.range(0, excess.length)
                .anyMatch(p -> averages.products().get(p).priority() == Averages.Priority.OPTICS
                        && Math.abs(excess[p]) > limit);
    }

    /** How far all particles would have to move, in units of {@link Motions#unseenStep}. */
    double strain() {
        return solve(samplePatches(), sample.represented).strain();
    }

    /** Moves the particles in place, tells {@code moves}, and returns whether the means and the sigma matrix were met. */
    boolean apply(Moves moves) {
        List<Patch> patches = samplePatches();
        for (int pass = 1; pass < MAX_PASSES && sample.size < count; pass++) {
            Multipliers.Found forAll = solve(patches, sample.represented);
            if (forAll.met() && forAll.strain() * count / sample.size <= 1) {
                break;
            }
            if (forAll.size() == 0) {
                return false;
            }
            excess = added(move(parts, forAll.values(), moves), goal.excessElsewhere());
            if (!forAll.met()) {
                return false;
            }
            workers.report("matching moments", (double) pass / MAX_PASSES);
            patches = samplePatches();
        }
        return finishWithSample(patches, moves);
    }

    /** The sample alone makes up for what is left. */
    private boolean finishWithSample(List<Patch> patches, Moves moves) {
        List<double[]> own =
                sample.parts.stream().map(part -> shares(part.own())).toList();
        for (int start = 1; ; start++) {
            Multipliers.Found found = solve(patches, own);
            if (!(found.size() > 0)) {
                return found.met();
            }
            double[] sampleExcess = move(sample.parts, found.values(), moves);
            if (found.met() || count > FEW || start == MAX_STARTS) {
                return found.met();
            }
            // A beam this small is all in the sample.
            excess = added(sampleExcess, goal.excessElsewhere());
            patches = samplePatches();
        }
    }

    private List<Patch> samplePatches() {
        return workers.map(sample.parts.size(), i -> patch(sample.parts.get(i)));
    }

    /** Gives up the averages of the lowest priority for as long as they cannot be met, or only by distorting the beam. */
    private Multipliers.Found solve(List<Patch> patches, List<double[]> weights) {
        Multipliers multipliers = new Multipliers(averages, patches, weights, excess, workers);
        while (true) {
            Multipliers.Found found = multipliers.solve(lowest);
            boolean spares = sparesGroups(patches, weights, found);
            if (lowest == Averages.Priority.MOMENTS || averages.count() == averages.momentCount()) {
                return spares ? found : new Multipliers.Found(new double[0], false, 0, 0);
            }
            if (spares
                    && found.met()
                    && (found.size() <= HARMLESS_MOVE
                            || found.size()
                                    <= DISPROPORTIONATE
                                            * multipliers
                                                    .solve(Averages.Priority.MOMENTS)
                                                    .size())) {
                return found;
            }
            lowest = Averages.Priority.values()[lowest.ordinal() - 1];
        }
    }

    /** Whether each group keeps its own figures, as far as the sample shows. No group pays for a move that misses the goal. */
    private boolean sparesGroups(List<Patch> patches, List<double[]> weights, Multipliers.Found found) {
        Map<Group, double[]> changes = new IdentityHashMap<>();
        for (int i = 0; i < patches.size(); i++) {
            Group group = sample.parts.get(i).group;
            Patch patch = patches.get(i);
            if (group.isSpray()
                    && group.rows().length < MomentCorrection.MIN_PARTICLES_TO_MATCH
                    && Stream.of(patch.steps(found.values()))
                            .flatMapToDouble(Arrays::stream)
                            .anyMatch(step -> Math.abs(step) > LONGEST_SPRAY_STEP)) {
                return false;
            }
            if (group.own() != null) {
                double[] real = weights.get(i).clone();
                Vectors.scale(real, goal.weight(), real.length);
                changes.merge(
                        group,
                        group.change(patch.places(), patch.moved(patch.steps(found.values())), real),
                        SmallestMove::added);
            }
        }
        return changes.isEmpty()
                || found.met()
                        && changes.entrySet().stream()
                                .allMatch(change -> change.getKey().bears(change.getValue()));
    }

    /** Returns the excess of the particles that it has moved. */
    private double[] move(List<Part> some, double[] multipliers, Moves moves) {
        int products = excess.length;
        double[] sums = sum(some, part -> {
            int[] rows = part.own();
            Patch patch = patch(part);
            double[][] moved = patch.moved(patch.steps(multipliers));
            double[] both = Arrays.copyOf(excess(moved, rows), products + 1);
            both[products] = moves.write(beam, rows, moved);
            return both;
        });
        moves.add(sums[products]);
        return Arrays.copyOf(sums, products);
    }

    /** @param represented by part, the share of the whole beam that each particle stands for */
    private record Sample(List<Part> parts, List<double[]> represented, int size) {}

    /** Draws by the square of the amplitude, so that the few particles that dominate a heavy tail are all in it. */
    private Sample sample(Seed seed) {
        List<double[][]> drawn = workers.map(parts.size(), i -> draw(parts.get(i), seed));
        List<Part> chosen = new ArrayList<>();
        List<double[]> represented = new ArrayList<>();
        int size = 0;
        for (int from = 0, to = 0; from < parts.size(); from = to) {
            Motions motions = parts.get(from).motions;
            while (to < parts.size() && parts.get(to).motions == motions) {
                to++;
            }
            List<double[][]> ofBunch = drawn.subList(from, to);
            int[] rows = ofBunch.stream()
                    .flatMapToDouble(two -> Arrays.stream(two[0]))
                    .mapToInt(row -> (int) row)
                    .toArray();
            double[] shares = ofBunch.stream()
                    .flatMapToDouble(two -> Arrays.stream(two[1]))
                    .toArray();
            int first = chosen.size();
            cut(parts.get(from).group, motions, rows, chosen);
            chosen.subList(first, chosen.size())
                    .forEach(part -> represented.add(Arrays.copyOfRange(shares, part.from, part.to)));
            size += rows.length;
        }
        return new Sample(chosen, represented, size);
    }

    /** The rows that are drawn from a part, and the share of the whole beam that each stands for. */
    private double[][] draw(Part part, Seed seed) {
        int[] rows = part.own();
        double[] shares = shares(rows);
        double[][] v = averages.values(Indices.gather(beam.x(), rows));
        double[] chances = new double[rows.length];
        for (double[] column : v) {
            Vectors.addProduct(chances, column, column, rows.length);
        }
        double least = count <= 2 * SAMPLE ? 1 : (double) SAMPLE_PER_BUNCH / part.rows.length;
        for (int i = 0; i < rows.length; i++) {
            double chance = chances[i]
                    / v.length
                    * shares[i]
                    * (goal.weight() / goal.own().weight())
                    * SAMPLE;
            chances[i] = Math.min(1, chance > least ? chance : least);
        }
        int[] taken = Indices.where(Indices.all(rows.length), i -> seed.uniform(rows[i]) < chances[i]);
        Vectors.divide(shares, chances, rows.length);
        return new double[][] {Arrays.stream(taken).mapToDouble(i -> rows[i]).toArray(), Indices.gather(shares, taken)};
    }

    private Patch patch(Part part) {
        return new Patch(averages, part.motions, bounds, beam.only(part.own()));
    }

    private double[] excess(double[][] x, int[] rows) {
        return averages.excess(x, shares(rows));
    }

    private double[] shares(int[] rows) {
        double[] shares = Indices.gather(beam.weights(), rows);
        Vectors.scale(shares, 1 / goal.weight(), rows.length);
        return shares;
    }

    /** Adds up what all parts give, in an order that does not depend on the threads. */
    private double[] sum(List<Part> some, Function<Part, double[]> term) {
        int tasks = (some.size() - 1) / PATCHES_PER_TASK + 1;
        return workers
                .map(
                        tasks,
                        task ->
                                some
                                        .subList(
                                                task * PATCHES_PER_TASK,
                                                Math.min(some.size(), (task + 1) * PATCHES_PER_TASK))
                                        .stream()
                                        .map(term)
                                        .reduce(SmallestMove::added)
                                        .orElseThrow())
                .stream()
                .reduce(SmallestMove::added)
                .orElseThrow();
    }

    private static double[] added(double[] sum, double[] more) {
        Vectors.addScaled(sum, 1, more, sum.length);
        return sum;
    }

    private static void cut(Group group, Motions motions, int[] rows, List<Part> into) {
        for (int from = 0; from < rows.length; from += PATCH_ROWS) {
            into.add(new Part(group, motions, rows, from, Math.min(rows.length, from + PATCH_ROWS)));
        }
    }
}
