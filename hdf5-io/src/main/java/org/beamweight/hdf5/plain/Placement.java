package org.beamweight.hdf5.plain;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.Stream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.kit.Outgoing;

/**
 * Where an outgoing bunch lies on a plasma code's axes, in its stored units. The beam's coordinates are one to three
 * positions and then three momenta.
 */
public final class Placement {
    /** A bunch travels along x or y if that mean momentum is the largest, and this share of the mean size of p. */
    private static final double DIRECTED = 0.1;

    private final int axes;
    private final DoubleSummaryStatistics[] ranges;
    private final DoubleSummaryStatistics[] radiiSquared;

    /** The beam's axis that becomes the code's first. */
    private final int first;

    private Placement(Outgoing beam, boolean turn) {
        axes = beam.beam().coordinates().size() - 3;
        ranges = Stream.generate(DoubleSummaryStatistics::new).limit(axes).toArray(DoubleSummaryStatistics[]::new);
        radiiSquared =
                Stream.generate(DoubleSummaryStatistics::new).limit(axes).toArray(DoubleSummaryStatistics[]::new);
        double[] momentum = new double[4];
        beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
            double[][] values = block.coordinates();
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                double p = values[axes + axis][i];
                momentum[axis] += block.weights()[i] * p;
                squared += p * p;
            }
            momentum[3] += block.weights()[i] * Math.sqrt(squared);
            for (int axis = 0; axis < axes; axis++) {
                double a = values[(axis + 1) % axes][i];
                double b = values[(axis + 2) % axes][i];
                ranges[axis].accept(values[axis][i]);
                radiiSquared[axis].accept(a * a + b * b);
            }
        });
        int across = Math.abs(momentum[0]) > Math.abs(momentum[1]) ? 0 : 1;
        boolean sideways = Math.abs(momentum[across]) > Math.max(Math.abs(momentum[2]), DIRECTED * momentum[3]);
        first = !turn ? 0 : sideways ? across : 2;
        if (first != 0) {
            beam.note("the beam is turned so that its " + (first == 2 ? "z, x and y" : "y, z and x")
                    + " lie along the code's first, second and third axis");
        }
    }

    /** The bunch on its own axes. */
    public static Placement of(Outgoing beam) {
        return new Placement(beam, false);
    }

    /** The bunch with its three axes cycled, so that it travels along the first. One without a direction goes along z. */
    public static Placement alongFirstAxis(Outgoing beam) {
        return new Placement(beam, true);
    }

    /** The number of positions. */
    public int axes() {
        return axes;
    }

    public double position(ParticleBlock block, int row, int axis) {
        return block.coordinates()[own(axis)][row];
    }

    public double momentum(ParticleBlock block, int row, int axis) {
        return block.coordinates()[axes + own(axis)][row];
    }

    public double min(int axis) {
        return ranges[own(axis)].getMin();
    }

    public double max(int axis) {
        return ranges[own(axis)].getMax();
    }

    /** The greatest distance from an axis, for a bunch with three positions. */
    public double radiusAbout(int axis) {
        return Math.sqrt(radiiSquared[own(axis)].getMax());
    }

    /** Such as {@code 1.5 to 20}, for a comment in a deck. */
    public static String span(double from, double to) {
        return String.format(Locale.ROOT, "%.7g to %.7g", from, to);
    }

    private int own(int axis) {
        return (first + axis) % 3;
    }
}
