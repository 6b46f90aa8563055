package org.beamweight.hdf5.osiris;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Geometry;
import org.beamweight.api.JobOption;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.SignedCharges;
import org.beamweight.hdf5.plain.Spins;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Unstated;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/**
 * One species at one time: positions in skin depths, p/mc and q, as datasets at the root. The axes 1, 2 and 3 become x, y
 * and z. The file states neither the density, the mass nor the geometry.
 */
final class RawDump implements PlainFile.Rows {
    static final String GRID = "SIMULATION";

    /** Successive rows step by the golden angle, which spreads any run of them evenly around the axis. */
    private static final long GOLDEN_TURN = 0x9E3779B97F4A7C15L;

    private static final List<Quantity> AXES = List.of(Quantity.X, Quantity.Y, Quantity.Z);

    private final Node root;
    private final Optional<OsirisGrid> grid;
    private final Shape shape;
    private final List<String> names;
    private final Columns columns;
    private final SignedCharges charges;
    private final Map<ParticleRecord, Dataset> spins;
    private final Optional<Dataset> tags;

    /** The share of the particles that was dumped, which only older files record. */
    private final double fraction;

    /** Which datasets hold the position. */
    enum Shape {
        CARTESIAN,
        /** x2 is the radius, and p2 and p3 are the radial and the azimuthal momentum. */
        RINGS,
        /** x2 is the radius too, and x3 and x4 are the Cartesian pair. */
        QUASI_3D
    }

    /**
     * What the writer needs to give the beam back on its own grid.
     *
     * @param time in 1/omega
     */
    record Kept(
            Shape shape,
            Optional<OsirisGrid> grid,
            Optional<PlasmaUnits> units,
            List<Coordinate> coordinates,
            double sign,
            double time)
            implements Origin {
        @Override
        public String format() {
            return OsirisFormat.NAME;
        }

        @Override
        public boolean takesFacts() {
            return true;
        }
    }

    RawDump(Node root, ReadOptions options) {
        this.root = root;
        Attributes box = root.child(GRID).orElse(root).attributes();
        Optional<OsirisGrid> flat = OsirisGrid.in(box);
        int positions = (int) IntStream.rangeClosed(1, 4)
                .filter(axis -> root.names().contains("x" + axis))
                .count();
        shape = positions == 4
                ? Shape.QUASI_3D
                : positions == 2 && hasRings(flat, box, options) ? Shape.RINGS : Shape.CARTESIAN;
        if (flat.filter(found -> found.axes() != (shape == Shape.QUASI_3D ? 2 : positions))
                .isPresent()) {
            throw new BeamweightException("it has " + positions + " positions on a grid of "
                    + flat.get().axes() + " axes");
        }
        grid = shape == Shape.CARTESIAN ? flat : flat.map(OsirisGrid::asCylindrical);
        names = Stream.concat(
                        switch (shape) {
                            case CARTESIAN -> Stream.of("x1", "x2", "x3").limit(Math.max(1, positions));
                            case RINGS -> Stream.of("x1", "x2", "x2");
                            case QUASI_3D -> Stream.of("x1", "x3", "x4");
                        },
                        Stream.of("p1", "p2", "p3", "q"))
                .toList();
        columns = new Columns(root, names);
        charges = SignedCharges.of(columns.get(names.size() - 1));
        spins = shape == Shape.RINGS ? Map.of() : Spins.in(root);
        tags = root.child("tag")
                .filter(Node::isDataset)
                .map(Node::dataset)
                .filter(tag -> tag.type().isInteger() && tag.valuesPerRow() == 2 && tag.length() == columns.count())
                .map(Dataset::flattened);
        fraction = root.attributes().number("SELECT FRACTION", Double.NaN);
        if (fraction <= 0 || fraction > 1) {
            throw new BeamweightException("its SELECT FRACTION is " + fraction + ", which is no share");
        }
    }

    private static boolean hasRings(Optional<OsirisGrid> grid, Attributes box, ReadOptions options) {
        if (box.has(OsirisGrid.GEOMETRY)) {
            return box.text(OsirisGrid.GEOMETRY).equals(Geometry.CYLINDRICAL.name());
        }
        Optional<Geometry> stated = options.stated().get(JobOption.GEOMETRY);
        boolean rings = stated.map(Geometry.CYLINDRICAL::equals)
                .orElse(grid.filter(OsirisGrid::looksCylindrical).isPresent());
        if (stated.isEmpty()) {
            options.notes()
                    .accept(
                            rings
                                    ? "the run is taken to be cylindrical, since x2 starts half a cell below 0; --geometry cartesian overrides it"
                                    : "the run is taken to be 2D Cartesian; if x2 is a radius, say --geometry cylindrical");
        }
        return rings;
    }

    void addTo(PlainFile file, ReadOptions options) {
        Attributes attributes = root.attributes();
        Optional<PlasmaUnits> units = StoredFacts.units(root, options);
        double time = attributes.number("TIME", 0);
        String name = attributes.text("NAME");
        BeamDescription.Builder beam = BeamDescription.named(name.isEmpty() ? "beam" : name)
                .count(columns.count())
                .iteration((long) attributes.number("ITER", 0));
        Unstated unstated = new Unstated(beam);
        List<Coordinate> coordinates = new ArrayList<>();
        int axes = names.size() - 4;
        for (int axis = 0; axis < axes; axis++) {
            coordinates.add(unstated.position(Coordinate.of(AXES.get(axis)).name(), AXES.get(axis), units));
        }
        Stream.of(Quantity.UX, Quantity.UY, Quantity.UZ).map(Coordinate::of).forEach(coordinates::add);
        List<ParticleRecord> records = new ArrayList<>(spins.keySet());
        tags.ifPresent(present -> records.addAll(Ids.RECORD));
        units.ifPresent(
                known -> beam.reference(ReferenceParticle.of(Double.NaN, time / known.angularFrequency(), Double.NaN)));
        StoredFacts.particle(root, beam, charges.sign());
        if (grid.isEmpty()) {
            beam.unknown(Unknown.Fact.CHARGE, "the file has no cell size");
        } else if (!grid.get().isClosed()) {
            unstated.missingAxes(axes);
        } else if (units.isPresent()) {
            beam.weightUnit(SignedCharges.unit(units.get(), grid.get().volume()));
            if (Double.isNaN(fraction) && !StoredFacts.areFor(OsirisFormat.NAME, root)) {
                unstated.assume("the file does not record raw_fraction, which is taken to be 1; --charge overrides it");
            }
        }
        if (fraction < 1) {
            options.notes().accept("q is divided by the file's SELECT FRACTION, " + Numbers.rounded(fraction));
        }
        if (shape == Shape.RINGS) {
            unstated.assume("a cylindrical run stores no azimuth, so each row is given one; they are evenly spread,"
                    + " and the same at each reading");
        } else if (shape == Shape.QUASI_3D) {
            unstated.assume("the run is taken to be quasi-3D, with x3, x4 and p2, p3 as Cartesian pairs");
        }
        root.names().stream()
                .filter(member ->
                        !names.contains(member) && !Set.of(GRID, "x2", "ene").contains(member))
                .filter(member -> !(member.equals("tag") && tags.isPresent())
                        && !(Spins.NAMES.contains(member) && !spins.isEmpty()))
                .forEach(member -> file.leaveOut(Numbers.quoted(member)));
        file.add(
                beam.coordinates(coordinates)
                        .records(records)
                        .origin(new Kept(shape, grid, units, coordinates, charges.sign(), time)),
                this);
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        charges.read(firstRow, rows, fraction < 1 ? 1 / fraction : 1, block.weights());
        if (block.content().hasCoordinates()) {
            columns.read(firstRow, rows, block.coordinates());
            if (shape == Shape.RINGS) {
                spreadAroundAxis(firstRow, rows, block.coordinates());
            }
        }
        if (block.content().hasRecords()) {
            Spins.read(spins.values(), firstRow, rows, block);
            tags.ifPresent(tag -> readIds(tag, firstRow, rows, block.records()[spins.size()]));
        }
    }

    /** Turns x1, r, r, p1, p_r, p_theta into Cartesian columns. */
    private static void spreadAroundAxis(long firstRow, int rows, double[][] columns) {
        for (int i = 0; i < rows; i++) {
            double azimuth = Math.PI * 0x1p-63 * ((firstRow + i + 1) * GOLDEN_TURN);
            double cos = StrictMath.cos(azimuth);
            double sin = StrictMath.sin(azimuth);
            double radial = columns[4][i];
            columns[1][i] *= cos;
            columns[2][i] *= sin;
            columns[4][i] = radial * cos - columns[5][i] * sin;
            columns[5][i] = radial * sin + columns[5][i] * cos;
        }
    }

    /** A tag is a node and a number. The node's sign only marks a particle that is tracked. */
    private static void readIds(Dataset tags, long firstRow, int rows, long[] ids) {
        long[] pairs = new long[2 * rows];
        tags.readLongs(2 * firstRow, pairs.length, pairs);
        for (int i = 0; i < rows; i++) {
            ids[i] = Math.abs(pairs[2 * i]) << Integer.SIZE | Math.abs(pairs[2 * i + 1]);
        }
    }
}
