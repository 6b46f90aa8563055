package org.beamweight.hdf5.osiris;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Geometry;
import org.beamweight.api.JobOption;
import org.beamweight.hdf5.plain.Placement;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;

/** OSIRIS's box, in skin depths. It gives q its meaning: q is a density over the particles per cell. */
record OsirisGrid(boolean cylindrical, double[] low, double[] high, double[] cells) {
    /** The attribute of our own that tells a cylindrical grid from a flat one. */
    static final String GEOMETRY = "geometry";

    /** Tolerance for the grid's attributes, which may be in single precision. */
    private static final double ROUNDING = 1e-3;

    /** The grid in some attributes, if they hold one. It is Cartesian. */
    static Optional<OsirisGrid> in(Attributes attributes) {
        List<double[]> arrays = Stream.of("XMIN", "XMAX", "NX")
                .flatMap(name -> attributes.get(name).stream())
                .map(Attribute::numbers)
                .toList();
        if (arrays.size() < 3) {
            return Optional.empty();
        }
        OsirisGrid grid = new OsirisGrid(false, arrays.get(0), arrays.get(1), arrays.get(2));
        int axes = grid.axes();
        if (axes < 1
                || axes > 3
                || arrays.stream().anyMatch(array -> array.length != axes)
                || !IntStream.range(0, axes)
                        .allMatch(axis -> grid.cell(axis) > 0 && Double.isFinite(grid.cell(axis)))) {
            throw new BeamweightException("its grid is damaged: XMIN, XMAX and NX give no cell size");
        }
        return Optional.of(grid);
    }

    /** The smallest grid with these cells that holds a bunch. */
    static OsirisGrid around(Placement bunch, boolean cylindrical, double[] cell) {
        OsirisGrid grid =
                new OsirisGrid(cylindrical, new double[cell.length], new double[cell.length], new double[cell.length]);
        for (int axis = 0; axis < cell.length; axis++) {
            boolean radial = cylindrical && axis == 1;
            grid.low[axis] = cell[axis] * (radial ? -0.5 : Math.floor(bunch.min(axis) / cell[axis]));
            grid.cells[axis] =
                    1 + Math.floor(((radial ? bunch.radiusAbout(0) : bunch.max(axis)) - grid.low[axis]) / cell[axis]);
            grid.high[axis] = grid.low[axis] + grid.cells[axis] * cell[axis];
            if (grid.cells[axis] > Integer.MAX_VALUE) {
                throw new BeamweightException(
                                "the bunch is more than " + Integer.MAX_VALUE + " cells across; check --cell-size")
                        .about(JobOption.CELL_SIZE);
            }
        }
        return grid;
    }

    int axes() {
        return cells.length;
    }

    double cell(int axis) {
        return (high[axis] - low[axis]) / cells[axis];
    }

    /** OSIRIS puts the axis of a cylindrical run in the middle of the first cell. */
    boolean looksCylindrical() {
        return axes() == 2 && Math.abs(low[1] / cell(1) + 0.5) < ROUNDING;
    }

    OsirisGrid asCylindrical() {
        return new OsirisGrid(true, low, high, cells);
    }

    /** Whether a row's charge is finite, and not per unit of a missing axis. */
    boolean isClosed() {
        return cylindrical || axes() == 3;
    }

    /** The volume that q = 1 fills with the reference density. In a cylindrical run, q includes the radius. */
    double volume() {
        return IntStream.range(0, axes())
                .mapToDouble(this::cell)
                .reduce(cylindrical ? 2 * Math.PI : 1, (a, b) -> a * b);
    }

    Attributes attributes() {
        return Attributes.NONE
                .with("NDIMS", Attribute.int32Array(axes()))
                .with("NX", Attribute.int32Array(cells))
                .with("XMIN", Attribute.array(low))
                .with("XMAX", Attribute.array(high))
                .with(GEOMETRY, (cylindrical ? Geometry.CYLINDRICAL : Geometry.CARTESIAN).name());
    }
}
