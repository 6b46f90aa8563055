package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Survey;
import org.jspecify.annotations.Nullable;

/** Where a particle may be moved: within the {@link Walls}, and hardly beyond the source's outline, energies and slopes. */
public final class Bounds {
    /** Room beyond the outline, over each coordinate's range. It is invisible, and ten times a usual correction. */
    private static final double MARGIN = 0.005;

    private final PhaseSpace space;
    private final Ranges ranges;
    private final Walls walls;
    private final Moments source;
    private final List<double[][]> clouds;
    private final double[] margins;
    private @Nullable Outline outline;

    /** The outline is that of the source's {@code outermost} particles and of the {@code others} that are at hand. The new beam has {@code count} particles. */
    public Bounds(PhaseSpace space, Survey source, int count, double[][] outermost, List<double[][]> others) {
        this.space = space;
        this.source = source.moments();
        walls = new Walls(space, outermost);
        clouds =
                Stream.concat(Stream.<double[][]>of(outermost), others.stream()).toList();
        // A few particles mark their edge only to one mean spacing, and a correction among few needs that room.
        double margin = MARGIN + 1.0 / Math.max(source.liveCount(), count);
        ranges = new Ranges(space, outermost, margin);
        margins = Stream.of(outermost)
                .map(column -> Arrays.stream(column).summaryStatistics())
                .mapToDouble(range -> margin * (range.getMax() - range.getMin()))
                .toArray();
    }

    public Walls walls() {
        return walls;
    }

    /** Shortens the steps from {@code from} to {@code to} that leave the bounds, and returns how many did. */
    public int confine(double[][] from, double[][] to) {
        double[] shares = shares(from, to);
        Walls.shorten(from, to, shares);
        int shortened = 0;
        for (double share : shares) {
            shortened += share < 1 ? 1 : 0;
        }
        return shortened;
    }

    /** The share of each row's step from {@code from} to {@code to} that stays within the bounds. */
    public double[] shares(double[][] from, double[][] to) {
        double[] shares = Vectors.ones(to[0].length);
        walls.limit(from, to, shares);
        ranges.limit(from, to, shares);
        if (anyExceedsMargin(from, to)) {
            outline().limit(from, to, shares);
        }
        return shares;
    }

    /** Steps within the margin cannot leave the outline. Most corrections are that small, and never need it drawn. */
    private boolean anyExceedsMargin(double[][] from, double[][] to) {
        for (int c = 0; c < space.dimensions(); c++) {
            for (int i = 0; i < to[c].length; i++) {
                if (Math.abs(to[c][i] - from[c][i]) > margins[c]) {
                    return true;
                }
            }
        }
        return false;
    }

    private synchronized Outline outline() {
        if (outline == null) {
            outline = new Outline(clouds, source, space.order(source), margins);
        }
        return outline;
    }
}
