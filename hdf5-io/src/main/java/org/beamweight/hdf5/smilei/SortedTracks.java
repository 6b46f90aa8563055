package org.beamweight.hdf5.smilei;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Unstated;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/**
 * TrackParticles_NAME.h5, as happi sorts it. Each tracked attribute is a table with a row for each iteration and a
 * column for each particle. It has Smilei's raw numbers, with no units. An absent particle has the id 0.
 */
final class SortedTracks {
    private static final String ID = "Id";
    private static final String TIMES = "Times";
    private static final List<String> POSITIONS = List.of("x", "y", "z");
    private static final List<String> MOMENTA = List.of("px", "py", "pz");
    private static final int MAX_ITERATIONS = 1_000_000;

    private final Node root;
    private final String name;
    private final long[] iterations;
    private final long particles;
    private final Map<String, Dataset> tables = new HashMap<>();
    private final List<String> coordinates;

    SortedTracks(Node root, Path path) {
        this.root = root;
        name = String.valueOf(path.getFileName()).replaceAll("^TrackParticles_|\\.h5$", "");
        Dataset times = new Columns(root, List.of(TIMES)).get(0);
        if (times.length() > MAX_ITERATIONS) {
            throw new BeamweightException("it passes the limit of " + MAX_ITERATIONS + " iterations");
        }
        if (root.attributes().number("finished_ordering", 1) == 0) {
            throw new BeamweightException("happi has not finished sorting it; read the disordered file");
        }
        double[] numbers = new double[(int) times.length()];
        times.readDoubles(0, numbers.length, numbers);
        iterations = DoubleStream.of(numbers).mapToLong(Math::round).toArray();
        particles = root.child(ID)
                .filter(Node::isDataset)
                .map(id -> id.dataset().valuesPerRow())
                .orElse(0L);
        coordinates = Stream.concat(POSITIONS.stream(), MOMENTA.stream())
                .filter(root.names()::contains)
                .toList();
        Stream.concat(coordinates.stream(), Stream.of(ID, "w", "q"))
                .filter(root.names()::contains)
                .forEach(attribute -> tables.put(attribute, table(attribute)));
    }

    static boolean areIn(Node root) {
        return root.names().containsAll(List.of(ID, TIMES, "unique_Ids"));
    }

    void addTo(PlainFile file, ReadOptions options) {
        BeamDescription beam = describe(options.plasmaUnits());
        for (int row = 0; row < iterations.length; row++) {
            long start = row * particles;
            file.add(
                    beam.toBuilder().iteration(iterations[row]).path(iterations[row] + "/" + name),
                    (first, rows, block) -> read(start + first, rows, block));
        }
        root.names().stream()
                .filter(member -> !tables.containsKey(member)
                        && !Set.of(TIMES, "unique_Ids").contains(member))
                .forEach(member -> file.leaveOut(Numbers.quoted(member)));
    }

    private BeamDescription describe(Optional<PlasmaUnits> units) {
        BeamDescription.Builder beam = BeamDescription.named(name).count(particles);
        Unstated unstated = new Unstated(beam);
        // The file does not tell an axis that was not tracked from one that the grid lacks.
        int axes = tables.containsKey("z") ? 3 : tables.containsKey("y") ? 2 : 1;
        List<String> missing = Stream.concat(POSITIONS.stream().limit(axes), MOMENTA.stream())
                .filter(attribute -> !tables.containsKey(attribute))
                .toList();
        unstated.components(missing);
        unstated.particle(name, 0);
        if (tables.containsKey("w")) {
            SmileiFormat.weigh(beam, axes, units);
        } else {
            unstated.weights();
        }
        List<ParticleRecord> records = new ArrayList<>(Ids.RECORD);
        if (tables.containsKey("q")) {
            records.add(new ParticleRecord("charge", ParticleRecord.Type.SIGNED)
                    .withUnit(new Unit(Dimension.CHARGE, Units.E)));
        }
        List<Coordinate> stored = new ArrayList<>();
        for (String attribute : coordinates) {
            int axis = POSITIONS.indexOf(attribute);
            stored.add(
                    axis < 0
                            ? SmileiFormat.MOMENTA.get(MOMENTA.indexOf(attribute))
                            : unstated.position(SmileiFormat.POSITIONS.get(axis), SmileiFormat.AXES.get(axis), units));
        }
        return beam.coordinates(stored)
                .records(records)
                .origin(new PlainOrigin(SmileiFormat.NAME, missing.isEmpty() && tables.containsKey("w")))
                .build();
    }

    private void read(long first, int rows, ParticleBlock block) {
        double[] values = new double[rows];
        double[] ids = new double[rows];
        tracked(ID).readDoubles(first, rows, ids);
        if (tables.containsKey("w")) {
            tracked("w").readDoubles(first, rows, block.weights());
        } else {
            Arrays.fill(block.weights(), 0, rows, 1);
        }
        clearAbsent(block.weights(), ids);
        for (int c = 0; c < coordinates.size() && block.content().hasCoordinates(); c++) {
            tracked(coordinates.get(c)).readDoubles(first, rows, block.coordinates()[c]);
            clearAbsent(block.coordinates()[c], ids);
        }
        if (block.content().hasRecords()) {
            tracked(ID).readLongs(first, rows, block.records()[0]);
        }
        if (block.content().hasRecords() && tables.containsKey("q")) {
            tracked("q").readDoubles(first, rows, values);
            for (int i = 0; i < rows; i++) {
                block.records()[1][i] = Math.round(values[i]);
            }
        }
    }

    private static void clearAbsent(double[] values, double[] ids) {
        for (int i = 0; i < ids.length; i++) {
            values[i] = ids[i] == 0 ? 0 : values[i];
        }
    }

    private Dataset tracked(String attribute) {
        return Objects.requireNonNull(tables.get(attribute));
    }

    private Dataset table(String attribute) {
        return root.child(attribute)
                .filter(Node::isDataset)
                .map(Node::dataset)
                .filter(table -> table.length() == iterations.length
                        && table.valuesPerRow() == particles
                        && (attribute.equals(ID)
                                ? table.type().isInteger()
                                : table.type().isNumber())
                        && (particles == 0 || table.storedRows() >= table.length()))
                .orElseThrow(() -> new BeamweightException(
                        root.pathOf(attribute) + " does not hold a number for each iteration and particle"))
                .flattened();
    }
}
