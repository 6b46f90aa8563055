package org.beamweight.bundle.method.bunch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Divides a beam into its {@link Bunches}, and a bunch whose size is set by a few far particles into its {@link Core}
 * and its spray. An ordinary beam is one population. Any other takes one more pass over the source.
 *
 * @param parts first each bunch or its core, in the bunches' order, and then the sprays
 * @param members the candidates of each part, in ascending order
 */
public record Populations(List<Population> parts, int[][] members) {
    /** A spray is set apart if it raises a variance of its bunch by this share. Less is an ordinary heavy tail. */
    private static final double TELLING_SHARE = 0.1;

    /** In the core's sigmas. In a small source, one particle this far out is chance, and is allowed for on top of that. */
    private static final double CHANCE_DISTANCE = 20;

    /** In the core's sigmas rms. A spray this far out is strays and no tail, and is set apart from a smaller share on. */
    private static final double STRAY_DISTANCE = 30;

    private static final double TELLING_SHARE_OF_STRAYS = 0.01;

    /** The telling share with every candidate counted alike, as the frames of the choice and the jitter count them. */
    private static final double TELLING_SHARE_BY_COUNT = 0.5;

    /** The populations of a source, from the candidates that were drawn from it. */
    public static Populations of(
            Scanner scanner, PhaseSpace space, Candidates pool, Bunches bunches, Survey source, Census census) {
        int[] order = space.order(source.moments());
        int[][] inBunch = bunches.members(pool);
        double[] charges = pool.weights();
        Division division = new Division(
                bunches,
                Stream.of(inBunch)
                        .map(rows -> Core.fit(pool.x, charges, rows, order).orElse(null))
                        .toArray(Core[]::new));
        int count = bunches.count();
        int[] part = division.classify(pool.x, pool.size);
        int[][] rows = Indices.grouped(part, pool.size, 2 * count);
        boolean[] tellsByCount = new boolean[count];
        for (int b = 0; b < count; b++) {
            tellsByCount[b] = rows[b].length > 0
                    && rows[count + b].length > 0
                    && tellsByCount(pool, rows[b], rows[count + b], order);
        }
        if (count == 1 && !tellsByCount[0] && !mayHaveSpray(division, pool, part, source, census, order)) {
            return new Populations(List.of(new Population(0, false, source.moments(), census)), inBunch);
        }

        Population[] measured =
                measure(scanner, new Measuring(division, space, new Census(space, census.derived(), 0, false)));
        List<Population> parts = new ArrayList<>(List.of(measured).subList(0, count));
        List<int[]> members = new ArrayList<>(List.of(rows).subList(0, count));
        for (int b = 0; b < count; b++) {
            Population spray = measured[count + b];
            Population whole = measured[b].with(spray);
            if (rows[b].length > 0
                    && (tellsByCount[b] || tells(measured[b].moments(), whole.moments(), source, order))) {
                parts.add(spray);
                members.add(rows[count + b]);
            } else {
                parts.set(b, count == 1 ? new Population(0, false, source.moments(), census) : whole);
                members.set(b, inBunch[b]);
            }
        }
        return new Populations(parts, members.toArray(int[][]::new));
    }

    /** The same beam with each spray joined to its core. */
    public Populations wholeBunches() {
        int count = (int) parts.stream().filter(part -> !part.isSpray()).count();
        List<Population> joined = new ArrayList<>(parts.subList(0, count));
        int[][] rows = Arrays.copyOf(members, count);
        for (int p = count; p < members.length; p++) {
            int b = parts.get(p).bunch();
            joined.set(b, joined.get(b).with(parts.get(p)));
            rows[b] = IntStream.concat(Arrays.stream(rows[b]), Arrays.stream(members[p]))
                    .sorted()
                    .toArray();
        }
        return new Populations(joined, rows);
    }

    /** Whether the one bunch may have a spray, which need not be among the candidates. */
    private static boolean mayHaveSpray(
            Division division, Candidates pool, int[] part, Survey source, Census census, int[] order) {
        Core core = division.cores[0];
        double farthest = core == null ? 0 : core.farthest(census.outermost());
        if (farthest <= Core.RADIUS && Arrays.stream(part).allMatch(one -> one == 0)) {
            return false;
        }
        double[] charges = pool.weights();
        Arrays.setAll(charges, i -> part[i] == 0 ? charges[i] : 0);
        return growth(Moments.of(pool.x, charges), source.moments(), order) > TELLING_SHARE
                || farthest > STRAY_DISTANCE;
    }

    private static boolean tells(Moments core, Moments whole, Survey source, int[] order) {
        double growth = growth(core, whole, order);
        double oneParticle = source.totalWeight() / source.equivalentCount() / whole.weight();
        double sprayShare = 1 - core.weight() / whole.weight();
        return growth > TELLING_SHARE + CHANCE_DISTANCE * CHANCE_DISTANCE * oneParticle
                || growth > Math.max(TELLING_SHARE_OF_STRAYS, STRAY_DISTANCE * STRAY_DISTANCE * sprayShare);
    }

    private static boolean tellsByCount(Candidates pool, int[] core, int[] spray, int[] order) {
        int[] sample = Indices.thinned(core, Core.SAMPLE);
        Moments inside = Moments.of(Indices.gather(pool.x, sample), Vectors.ones(sample.length))
                .withWeight(core.length);
        Moments all = Moments.of(Indices.gather(pool.x, spray), Vectors.ones(spray.length));
        all.merge(inside);
        return growth(inside, all, order) > TELLING_SHARE_BY_COUNT + CHANCE_DISTANCE * CHANCE_DISTANCE / core.length;
    }

    /** The largest relative growth of a coordinate's variance, or of the part of it that earlier coordinates leave open. */
    private static double growth(Moments core, Moments whole, int[] order) {
        Frame inner = new Frame(core, order);
        int[] spanning = inner.spanning();
        Frame outer = new Frame(whole, spanning);
        double ratio = outer.rank() < inner.rank() ? Double.POSITIVE_INFINITY : 1;
        for (int k = 0; k < outer.rank(); k++) {
            int c = spanning[k];
            ratio = Math.max(
                    ratio, Math.max(whole.sigma(c) / core.sigma(c), outer.loading(c, k) / inner.loading(c, k)));
        }
        return ratio * ratio - 1;
    }

    private static Population[] measure(Scanner scanner, Measuring pass) {
        Population[] total = pass.start(0);
        scanner.run("measuring bunches", pass, segment -> {
            for (int p = 0; p < total.length; p++) {
                total[p].add(segment[p]);
            }
        });
        return total;
    }

    /** Part b is bunch b within its core, if it has one. Its spray is the part that comes one count of bunches later. */
    private record Division(Bunches bunches, @Nullable Core[] cores) implements Serializable {
        int[] classify(double[][] x, int rows) {
            int[] part = bunches.classify(x, rows);
            int[][] members =
                    cores.length == 1 ? new int[][] {Indices.all(rows)} : Indices.grouped(part, rows, cores.length);
            for (int b = 0; b < cores.length; b++) {
                Core core = cores[b];
                if (core != null) {
                    boolean[] outside =
                            core.excludes(cores.length == 1 ? x : Indices.gather(x, members[b]), members[b].length);
                    for (int i = 0; i < outside.length; i++) {
                        part[members[b][i]] += outside[i] ? cores.length : 0;
                    }
                }
            }
            return part;
        }
    }

    private record Measuring(Division division, PhaseSpace space, Census blank) implements Pass<Population[]> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.COORDINATES;
        }

        @Override
        public Population[] start(int segment) {
            int count = division.bunches.count();
            return IntStream.range(0, 2 * count)
                    .mapToObj(
                            p -> new Population(p % count, p >= count, new Moments(space.dimensions()), blank.blank()))
                    .toArray(Population[]::new);
        }

        @Override
        public void add(Population[] parts, long firstRow, int rows, ParticleBlock block) {
            int[] part = division.classify(block.coordinates(), rows);
            for (int i = 0; i < rows; i++) {
                part[i] = block.isLive(i) ? part[i] : -1;
            }
            int[][] members = Indices.grouped(part, rows, parts.length);
            for (int p = 0; p < parts.length; p++) {
                if (members[p].length > 0) {
                    double[][] x = Indices.gather(block.coordinates(), members[p]);
                    double[] weights = Indices.gather(block.weights(), members[p]);
                    parts[p].moments().add(x, weights, 0, weights.length);
                    parts[p].census().add(x, weights, 0, weights.length);
                }
            }
        }
    }
}
