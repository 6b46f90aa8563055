package org.beamweight.hdf5.smilei;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Geometry;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.hdf5.plain.Placement;
import org.beamweight.hdf5.plain.PlainWriter;
import org.beamweight.hdf5.plain.PlainWriter.Doubles;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;

/**
 * Writes the file from which a species starts, and its lines for the deck. Smilei drops particles outside its box
 * without a word, and the box starts at 0, so another code's bunch is moved into it.
 */
final class SmileiWriter {
    /** A bunch that starts between these multiples of its own size from the wall was put there on purpose. */
    private static final double NEAREST = 0.1;

    private static final double FARTHEST = 100;

    /** The room that is left beside a bunch, over its size. A moving window eats the cells behind it. */
    private static final double ROOM = 0.5;

    private final Outgoing beam;
    private final Placement place;
    private final boolean cylindrical;

    /** What is added to each position, in c/omega. */
    private final double[] shift = new double[3];

    SmileiWriter(Outgoing beam, boolean own) {
        this.beam = beam;
        place = own ? Placement.of(beam) : Placement.alongFirstAxis(beam);
        // Only a cylindrical run has particles below 0.
        cylindrical = place.axes() == 3
                && beam.stated()
                        .get(JobOption.GEOMETRY)
                        .map(Geometry.CYLINDRICAL::equals)
                        .orElse(own && place.min(1) < 0 && place.min(2) < 0);
        for (int axis = 0; axis < (cylindrical ? 1 : place.axes()); axis++) {
            double min = place.min(axis);
            boolean inside = own ? min >= 0 : min >= NEAREST * size(axis) && min <= FARTHEST * size(axis);
            shift[axis] = inside ? 0 : ROOM * size(axis) - min;
        }
    }

    void write(Path file) {
        BeamDescription description = beam.beam();
        beam.noteDropped(record -> false);
        double perWeight = place.axes() == 3 && description.plasmaUnits().isPresent()
                ? beam.particlesPerWeight() / description.plasmaUnits().get().particlesPerCube()
                : 1;
        PlainWriter.write(file, beam, out -> {
            out.store().amend("", root -> root.withAll(StoredFacts.of(SmileiFormat.NAME, description)));
            List<Doubles> columns = description.coordinates().stream()
                    .map(coordinate -> out.doubles(coordinate.name(), beam.rows()))
                    .toList();
            Doubles weights = out.doubles(SmileiFormat.WEIGHT, beam.rows());
            beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
                for (int axis = 0; axis < place.axes(); axis++) {
                    columns.get(axis).add(place.position(block, i, axis) + shift[axis]);
                }
                for (int axis = 0; axis < 3; axis++) {
                    columns.get(place.axes() + axis).add(place.momentum(block, i, axis));
                }
                weights.add(block.weights()[i] * perWeight);
            });
        });
        if (DoubleStream.of(shift).anyMatch(length -> length != 0)) {
            beam.note("the bunch is moved into Smilei's box, by "
                    + list(DoubleStream.of(shift).limit(place.axes())) + " c/omega"
                    + (cylindrical ? "" : "; for AMcylindrical, --geometry cylindrical keeps it on the axis"));
        }
        deck(DeckText.fileName(beam, file));
    }

    private void deck(String name) {
        DoubleStream box = IntStream.range(0, cylindrical ? 2 : place.axes())
                .mapToDouble(axis -> cylindrical && axis == 1
                        ? (1 + ROOM) * Math.max(1, place.radiusAbout(0))
                        : place.max(axis) + shift[axis] + ROOM * size(axis));
        beam.deck("# in Main, for " + (cylindrical ? "AMcylindrical" : place.axes() + "Dcartesian")
                + "; Smilei drops particles outside the box in silence, and this one holds all");
        beam.beam()
                .plasmaUnits()
                .ifPresent(units -> beam.deck(
                        "reference_angular_frequency_SI = " + Numbers.rounded(units.angularFrequency()) + ","));
        beam.deck("grid_length = " + list(box) + ",", "# in Species, with no density and no particles_per_cell");
        beam.beam()
                .species()
                .ifPresent(species -> beam.deck(
                        "mass = " + Numbers.rounded(species.massKg() / Species.ELECTRON.massKg()) + ",",
                        "charge = " + Numbers.rounded(species.chargeState()) + ","));
        beam.deck("position_initialization = \"" + name + "\",", "momentum_initialization = \"" + name + "\",");
    }

    /** The bunch's whole extent, and at least one skin depth. */
    private double size(int axis) {
        return Math.max(1, place.max(axis) - place.min(axis));
    }

    private static String list(DoubleStream values) {
        return values.mapToObj(value -> String.format(Locale.ROOT, "%.7g", value))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
