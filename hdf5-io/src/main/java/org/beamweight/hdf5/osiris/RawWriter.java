package org.beamweight.hdf5.osiris;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Geometry;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.hdf5.osiris.RawDump.Kept;
import org.beamweight.hdf5.osiris.RawDump.Shape;
import org.beamweight.hdf5.plain.Placement;
import org.beamweight.hdf5.plain.PlainWriter;
import org.beamweight.hdf5.plain.PlainWriter.Doubles;
import org.beamweight.hdf5.plain.SignedCharges;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;

/** Writes a RAW file for {@code init_type = "file"}. OSIRIS reads only x, p and q, so q has to suit the new cells. */
final class RawWriter {
    private final Outgoing beam;
    private final Optional<Kept> own;
    private final Placement place;
    private final Shape shape;
    private final Optional<OsirisGrid> grid;

    RawWriter(Outgoing beam, Optional<Kept> own) {
        this.beam = beam;
        this.own = own;
        place = own.isPresent() ? Placement.of(beam) : Placement.alongFirstAxis(beam);
        boolean rings = beam.stated().get(JobOption.GEOMETRY).equals(Optional.of(Geometry.CYLINDRICAL));
        shape = own.map(Kept::shape)
                .filter(kept -> kept != Shape.CARTESIAN)
                .orElse(rings && place.axes() == 3 ? Shape.RINGS : Shape.CARTESIAN);
        Optional<OsirisGrid> old = own.flatMap(Kept::grid);
        double[] cell = beam.stated().all(JobOption.CELL_SIZE).stream()
                .mapToDouble(size -> size.skinDepths(beam.beam().plasmaUnits()))
                .toArray();
        boolean sameGrid =
                cell.length == 0 && own.filter(kept -> kept.shape() == shape).isPresent();
        int axes = shape == Shape.CARTESIAN ? place.axes() : 2;
        if (!sameGrid && cell.length != axes) {
            throw new BeamweightException("--cell-size needs " + axes + " sizes, starting with that along the beam"
                            + (axes == 3 ? "; or two, with --geometry cylindrical" : ""))
                    .about(JobOption.CELL_SIZE);
        }
        if (!sameGrid && own.isPresent() && old.isEmpty()) {
            throw new BeamweightException(
                            "the source has no cell size, so new cells need --charge and --plasma-density")
                    .about(JobOption.CHARGE);
        }
        grid = sameGrid ? old : Optional.of(OsirisGrid.around(place, shape != Shape.CARTESIAN, cell));
    }

    void write(Path file) {
        beam.noteDropped(record -> false);
        if (shape == Shape.RINGS && own.filter(kept -> kept.shape() == shape).isEmpty()) {
            beam.note("a cylindrical run has no azimuth, so each particle becomes a ring around the axis");
        }
        int positions = shape == Shape.CARTESIAN ? place.axes() : shape == Shape.RINGS ? 2 : 4;
        List<String> names = Stream.concat(
                        Stream.of("x1", "x2", "x3", "x4").limit(positions), Stream.of("p1", "p2", "p3", "q", "ene"))
                .toList();
        double perWeight = chargePerWeight();
        double[] row = new double[names.size()];
        PlainWriter.write(file, beam, out -> {
            out.store().amend("", root -> root.withAll(attributes(names)));
            grid.ifPresent(box -> out.store().group(RawDump.GRID, box.attributes()));
            List<Doubles> columns =
                    names.stream().map(name -> out.doubles(name, beam.rows())).toList();
            beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
                fill(row, positions, block, i);
                row[positions + 3] = block.weights()[i] * perWeight;
                for (int c = 0; c < row.length; c++) {
                    columns.get(c).add(row[c]);
                }
            });
        });
        deck(DeckText.fileName(beam, file));
    }

    /** The positions, the momenta and the energy. */
    private void fill(double[] row, int positions, ParticleBlock block, int i) {
        for (int axis = 0; axis < place.axes(); axis++) {
            row[axis] = place.position(block, i, axis);
        }
        double y = row[1];
        double z = row[2];
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            row[positions + axis] = place.momentum(block, i, axis);
            squared += row[positions + axis] * row[positions + axis];
        }
        row[positions + 4] = squared / (Math.sqrt(1 + squared) + 1);
        if (shape == Shape.CARTESIAN) {
            return;
        }
        double radius = Math.sqrt(y * y + z * z);
        row[1] = radius;
        if (shape == Shape.QUASI_3D) {
            row[2] = y;
            row[3] = z;
        } else if (radius > 0) {
            double py = row[3];
            row[3] = (y * py + z * row[4]) / radius;
            row[4] = (y * row[4] - z * py) / radius;
        }
    }

    private double chargePerWeight() {
        BeamDescription description = beam.beam();
        double sign = description
                .species()
                .map(species -> Math.signum(species.chargeCoulombs()))
                .orElseGet(() -> own.orElseThrow().sign());
        double volume = grid.map(OsirisGrid::volume).orElse(1.0);
        return sign
                * (description.weightUnit().kind() == WeightUnit.Kind.RELATIVE
                        ? own.flatMap(Kept::grid).map(OsirisGrid::volume).orElse(1.0) / volume
                        : SignedCharges.perWeight(description, volume));
    }

    private Attributes attributes(List<String> names) {
        BeamDescription description = beam.beam();
        double time = own.map(Kept::time)
                .orElseGet(() -> description.reference().timeSeconds().orElse(0)
                        * description.plasmaUnits().orElseThrow().angularFrequency());
        Stream<String> units = names.stream().map(name -> switch (name.charAt(0)) {
            case 'x' -> "c/\\omega_p";
            case 'p' -> "m_e c";
            case 'q' -> "e";
            default -> "m_e c^2";
        });
        return StoredFacts.of(OsirisFormat.NAME, description)
                .with("TYPE", texts(Stream.of(OsirisFormat.TYPE)))
                .with("NAME", texts(Stream.of(description.name())))
                .with("ITER", Attribute.int32Array(description.iteration().orElse(0)))
                .with("TIME", Attribute.array(time))
                .with("TIME UNITS", texts(Stream.of("1 / \\omega_p")))
                .with("QUANTS", texts(names.stream()))
                .with("LABELS", texts(names.stream()))
                .with("UNITS", texts(units));
    }

    private void deck(String name) {
        beam.beam()
                .plasmaUnits()
                .ifPresent(units -> beam.deck(
                        "! in simulation", "n0 = " + Numbers.rounded(units.densityPerCubicMetre() / 1e6) + ","));
        beam.deck("! in species", "init_type = \"file\",");
        beam.beam()
                .species()
                .ifPresent(species -> beam.deck("rqm = "
                        + Numbers.rounded(species.massKg() / Species.ELECTRON.massKg() / species.chargeState()) + ","));
        beam.deck(
                "! in profile; x1_offset is subtracted from x1",
                "file_name = \"" + name + "\", x1_offset = 0, q_mult = 1,");
        grid.ifPresent(box -> {
            for (int axis = 0; axis < box.axes(); axis++) {
                boolean radial = box.cylindrical() && axis == 1;
                beam.deck("! in x" + (axis + 1) + ", cells must be " + Numbers.rounded(box.cell(axis))
                        + " wide, and the box must hold "
                        + (radial
                                ? Placement.span(0, place.radiusAbout(0))
                                : Placement.span(place.min(axis), place.max(axis))));
            }
        });
    }

    /** Every attribute of OSIRIS is an array. */
    private static Attribute texts(Stream<String> texts) {
        List<byte[]> bytes =
                texts.map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
        return Attribute.strings(bytes, new long[] {bytes.size()});
    }
}
