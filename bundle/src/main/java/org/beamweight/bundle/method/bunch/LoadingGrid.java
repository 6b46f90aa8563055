package org.beamweight.bundle.method.bunch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * Tells the planes on which a plasma code loaded one bunch from the bunches of a train. Both are evenly spaced in z or t,
 * but a grid has to resolve its bunch, so its planes lie about as close together as the bunch is wide.
 */
final class LoadingGrid {
    /** Fewer planes could not resolve a bunch's length. */
    static final int MIN_PLANES = 6;

    /** In rms widths. Cells are up to a few widths long, and a train's bunches are tens to thousands apart. */
    private static final double LONGEST_CELL = 5;

    /** The shortest gap, in planes, between two bunches that were both loaded on the grid. */
    private static final double PLANES_IN_A_GAP = 3;

    private LoadingGrid() {}

    /**
     * If these groups of rows are the planes of a grid, the values along the axis that separate real bunches among them.
     *
     * @param groups what cuts along the coordinate {@code axis} have separated
     */
    static Optional<double[]> gapsBetweenBunches(PhaseSpace space, double[][] x, int axis, List<int[]> groups) {
        boolean inTime = axis == space.indexOf(Quantity.T);
        if (groups.size() < MIN_PLANES || !(inTime || axis == space.indexOf(Quantity.Z))) {
            return Optional.empty();
        }
        List<Plane> planes = groups.stream()
                .map(rows -> Plane.of(space, Indices.gather(x, rows), axis))
                .sorted(Comparator.comparingDouble(Plane::low))
                .toList();
        double spacing =
                median(IntStream.range(1, planes.size()).mapToDouble(p -> planes.get(p).low - planes.get(p - 1).low));
        double widthMetres = median(planes.stream().mapToDouble(Plane::widthMetres));
        if (spacing * Math.abs(space.unitSI(axis)) * (inTime ? Units.C : 1) > LONGEST_CELL * widthMetres) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(1, planes.size())
                .filter(p -> planes.get(p).low - planes.get(p - 1).high > PLANES_IN_A_GAP * spacing)
                .mapToDouble(p -> (planes.get(p).low + planes.get(p - 1).high) / 2)
                .toArray());
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private record Plane(double low, double high, double widthMetres) {
        static Plane of(PhaseSpace space, double[][] x, int axis) {
            Moments moments = Moments.of(x, Vectors.ones(x[axis].length));
            double width = IntStream.of(space.indexOf(Quantity.X), space.indexOf(Quantity.Y))
                    .filter(c -> c >= 0)
                    .mapToDouble(c -> space.sizeSI(moments, c))
                    .max()
                    .orElse(0);
            return new Plane(
                    Arrays.stream(x[axis]).min().orElseThrow(),
                    Arrays.stream(x[axis]).max().orElseThrow(),
                    width);
        }
    }
}
