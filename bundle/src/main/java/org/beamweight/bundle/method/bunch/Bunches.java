package org.beamweight.bundle.method.bunch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Seed;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.jspecify.annotations.Nullable;

/**
 * Divides phase space into bunches, by cuts through the gaps between them. Each is then resampled on its own scale,
 * and no particle moves from one to another.
 */
public final class Bunches implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The most bunches found in any arrangement. A driver with its witnesses, or a comb, has fewer. */
    private static final int FEW_BUNCHES = 12;

    /** The longest train. Every particle is tested against every cut, so more would slow the pass down. */
    private static final int MAX_BUNCHES = 256;

    /** Points searched along the axis. Sorting them takes a few hundredths of a second. */
    private static final int AXIS_SAMPLE = 400_000;

    /** Points searched in each other coordinate. It is small, as those are several and rarely have gaps. */
    private static final int OTHER_SAMPLE = 20_000;

    /** Points for each new particle, so that a bunch that gets one has the six by which it can be found. */
    private static final int POINTS_PER_COPY = 8;

    /** A cut across the axis has to leave this many new particles on each side, or it may be a loading grid's. */
    private static final int MIN_COPIES_ACROSS = 12;

    /** The fewest new particles in a train's average bunch, which then keeps its charge to 1%. */
    private static final int MIN_COPIES_IN_A_TRAIN = 50;

    /** Cut n moves what lies above its value from an earlier bunch to bunch n + 1. */
    private record Cut(int bunch, int coordinate, double value) implements Serializable {}

    private final ArrayList<Cut> cuts = new ArrayList<>();

    /** Looks for gaps along the axis first, and then along the other coordinates of {@code order}. */
    public static Bunches find(PhaseSpace space, Candidates candidates, int[] order, Seed seed) {
        double copies = Vectors.sum(candidates.copies, candidates.size);
        double pointsPerCopy = Math.min(POINTS_PER_COPY, AXIS_SAMPLE / Math.min(copies, candidates.size));
        int[] sample = Indices.where(
                Indices.all(candidates.size), i -> seed.uniform(i) < candidates.copies[i] * pointsPerCopy);
        Division any = cut(candidates, sample, order, pointsPerCopy, FEW_BUNCHES + 1);
        if (any.groups.size() < LoadingGrid.MIN_PLANES) {
            return any.bunches;
        }
        // This many groups may be a train along the axis, or else the cells of a plasma code's loading grid.
        Division train = cut(candidates, sample, Arrays.copyOf(order, 1), pointsPerCopy, MAX_BUNCHES + 1);
        int length = train.groups.size();
        Optional<double[]> gaps = length > MAX_BUNCHES
                ? Optional.of(new double[0])
                : LoadingGrid.gapsBetweenBunches(space, candidates.x, order[0], train.groups);
        if (gaps.isPresent()) {
            return cutAt(order[0], gaps.get());
        }
        if (any.groups.size() <= FEW_BUNCHES) {
            return any.bunches;
        }
        return length <= FEW_BUNCHES || copies >= MIN_COPIES_IN_A_TRAIN * length ? train.bunches : new Bunches();
    }

    /** Cuts, and the rows of the sample that they put in each bunch. */
    private record Division(Bunches bunches, List<int[]> groups) {}

    private static Bunches cutAt(int coordinate, double[] ascending) {
        Bunches bunches = new Bunches();
        for (double value : ascending) {
            bunches.cuts.add(new Cut(bunches.cuts.size(), coordinate, value));
        }
        return bunches;
    }

    private static Division cut(Candidates candidates, int[] sample, int[] order, double pointsPerCopy, int most) {
        List<int[]> members = new ArrayList<>(List.of(sample));
        Bunches bunches = new Bunches();
        for (int bunch = 0; bunch < members.size(); bunch++) {
            while (bunches.count() < most) {
                Cut cut = findCut(candidates, members.get(bunch), bunch, order, pointsPerCopy);
                if (cut == null) {
                    break;
                }
                double[] values = candidates.x[cut.coordinate];
                int[] both = members.get(bunch);
                members.set(
                        bunch,
                        Arrays.stream(both).filter(i -> values[i] <= cut.value).toArray());
                members.add(
                        Arrays.stream(both).filter(i -> values[i] > cut.value).toArray());
                bunches.cuts.add(cut);
            }
        }
        return new Division(bunches, members);
    }

    public int count() {
        return cuts.size() + 1;
    }

    /** The rows of each bunch, in ascending order. */
    public int[][] members(Candidates candidates) {
        if (cuts.isEmpty()) {
            return new int[][] {Indices.all(candidates.size)};
        }
        return Indices.grouped(classify(candidates.x, candidates.size), candidates.size, count());
    }

    /** The bunch of each of the first rows. */
    int[] classify(double[][] x, int rows) {
        int[] bunch = new int[rows];
        for (int n = 0; n < cuts.size(); n++) {
            Cut cut = cuts.get(n);
            double[] values = x[cut.coordinate];
            for (int i = 0; i < rows; i++) {
                if (bunch[i] == cut.bunch && values[i] > cut.value) {
                    bunch[i] = n + 1;
                }
            }
        }
        return bunch;
    }

    private static @Nullable Cut findCut(
            Candidates candidates, int[] members, int bunch, int[] order, double pointsPerCopy) {
        for (int c : order) {
            boolean along = c == order[0];
            int[] sample = along ? members : Indices.thinned(members, OTHER_SAMPLE);
            double[] values = candidates.x[c];
            int[] sorted = Indices.sortedBy(values, sample);
            double[] charges = new double[sorted.length];
            Arrays.setAll(
                    charges, i -> candidates.h[sorted[i]] * Math.max(candidates.copies[sorted[i]], 1 / pointsPerCopy));
            double gap = DensityGap.find(Indices.gather(values, sorted), charges);
            if (!Double.isNaN(gap)
                    && (along || smallerSide(candidates, members, values, gap, pointsPerCopy) >= MIN_COPIES_ACROSS)) {
                return new Cut(bunch, c, gap);
            }
        }
        return null;
    }

    private static double smallerSide(
            Candidates candidates, int[] members, double[] values, double cut, double pointsPerCopy) {
        double[] copies = new double[2];
        for (int i : members) {
            copies[values[i] > cut ? 1 : 0] += Math.max(candidates.copies[i], 1 / pointsPerCopy);
        }
        return Math.min(copies[0], copies[1]);
    }
}
