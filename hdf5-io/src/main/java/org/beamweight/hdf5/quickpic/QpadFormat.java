package org.beamweight.hdf5.quickpic;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.plain.Placement;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.PlainWriter;
import org.beamweight.hdf5.plain.PlainWriter.Doubles;
import org.beamweight.hdf5.plain.SignedCharges;
import org.beamweight.hdf5.plain.Spins;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.hdf5.quickpic.QuasiStaticFile.Kept;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.openpmd.store.Attributes;
import org.osgi.service.component.annotations.Component;

/** Reads QPAD's raw dumps, and reads and writes its input. A row's charge is 2 pi q e n0 dr^2 dxi, in skin depths. */
@Component(service = ParticleFormat.class)
public final class QpadFormat extends BaseFormat {
    static final String NAME = "qpad";

    public QpadFormat() {
        super(
                NAME,
                List.of("h5", "hdf5"),
                Sampling.SNAPSHOT,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.NEEDS_PLASMA_DENSITY,
                Trait.NEEDS_CELL_SIZE);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return PlainFile.hasRoot(
                        path, head, root -> QuasiStaticFile.isDump(root, true) || StoredFacts.areFor(NAME, root))
                ? Recognition.YES
                : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        return PlainFile.open(path, options, file -> QuasiStaticFile.addTo(file, NAME, options));
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return SignedCharges.coordinates(beam, "QPAD");
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return kept(beam).isPresent();
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        BeamDescription description = beam.beam();
        SignedCharges.requireCharged(description, "QPAD");
        Optional<Kept> own = kept(description);
        double[] cell = beam.stated().all(JobOption.CELL_SIZE).stream()
                .mapToDouble(size -> size.skinDepths(description.plasmaUnits()))
                .toArray();
        if (cell.length != 2 && (cell.length > 0 || own.isEmpty())) {
            throw new BeamweightException("--cell-size needs 2 sizes for QPAD: along the beam, and in the radius")
                    .about(JobOption.CELL_SIZE);
        }
        boolean relative = description.weightUnit().kind() == WeightUnit.Kind.RELATIVE;
        if (relative && cell.length > 0) {
            throw new BeamweightException(
                            "the source has no cell size, so new cells need --charge and --plasma-density")
                    .about(JobOption.CHARGE);
        }
        if (relative) {
            beam.note(
                    "q keeps the source's numbers, so it suits only the same cells; charge_conv_fac must make up for any psample");
        }
        double volume = cell.length == 0 ? own.orElseThrow().volume() : 2 * Math.PI * cell[0] * cell[1] * cell[1];
        double sign = description
                .species()
                .map(species -> Math.signum(species.chargeCoulombs()))
                .orElseGet(() -> own.orElseThrow().sign());
        double perWeight = sign * (relative ? 1 : SignedCharges.perWeight(description, volume));
        int[] spin = ParticleRecord.SPIN.stream()
                .mapToInt(description::indexOfRecord)
                .toArray();
        boolean polarised = IntStream.of(spin).anyMatch(index -> index >= 0);
        beam.noteDropped(record -> ParticleRecord.SPIN.contains(record.name()));
        Attributes facts = StoredFacts.of(NAME, description);
        PlainWriter.write(file, beam, out -> {
            out.store().amend("", root -> root.withAll(relative ? facts : facts.with(QuasiStaticFile.VOLUME, volume)));
            List<Doubles> columns = Stream.concat(
                            QuasiStaticFile.COLUMNS.stream(),
                            Spins.NAMES.stream().limit(polarised ? 3 : 0))
                    .map(name -> out.doubles(name, beam.rows()))
                    .toList();
            beam.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
                for (int c = 0; c < columns.size(); c++) {
                    columns.get(c)
                            .add(
                                    c < 6
                                            ? block.coordinates()[c][i]
                                            : c == 6
                                                    ? block.weights()[i] * perWeight
                                                    : beam.record(spin[c - 7], block, i));
                }
            });
        });
        deck(beam, DeckText.fileName(beam, file), own.map(Kept::time).orElse(Double.NaN), cell);
        if (polarised) {
            beam.deck("! the file has spins: add \"has_spin\" and \"anom_mag_moment\" to track them");
        }
    }

    /** QPAD takes xi = beam_center - (x3 - file_center). A dump keeps its xi, and any other bunch is centred on 0. */
    private static void deck(Outgoing beam, String name, double dumpTime, double[] cell) {
        Placement place = Placement.of(beam);
        double centre = Double.isNaN(dumpTime) ? (place.min(2) + place.max(2)) / 2 : dumpTime;
        beam.beam()
                .plasmaUnits()
                .ifPresent(units -> beam.deck(
                        "! in simulation", "\"n0\": " + Numbers.rounded(units.densityPerCubicMetre() / 1e6) + ","));
        if (cell.length > 0) {
            beam.deck("! cells must be " + Numbers.rounded(cell[0]) + " wide in xi, and " + Numbers.rounded(cell[1])
                    + " in r");
        }
        beam.deck(
                "! in beam; QPAD drops what is outside its box, which must hold xi = "
                        + Placement.span(centre - place.max(2), centre - place.min(2)) + " and r = "
                        + Placement.span(0, place.radiusAbout(2)),
                "\"profile_type\": \"file\", \"filename\": \"" + name + "\", \"npmax\": " + beam.rows() + ",",
                "\"beam_center\": [0.0, 0.0, 0.0], \"file_center\": [0.0, 0.0, " + real(centre) + "],");
        beam.beam()
                .species()
                .ifPresent(species -> beam.deck("\"q\": " + real(species.chargeState()) + ", \"m\": "
                        + real(species.massKg() / Species.ELECTRON.massKg()) + ","));
    }

    private static String real(double value) {
        return Double.toString(Double.parseDouble(Numbers.rounded(value)));
    }

    /** The beam's own layout, unless the user has given it other units or origins, or a charge that its q cannot express. */
    private static Optional<Kept> kept(BeamDescription beam) {
        return beam.origin()
                .filter(origin -> origin instanceof Kept && origin.format().equals(NAME))
                .map(Kept.class::cast)
                .filter(kept -> kept.units().equals(beam.plasmaUnits())
                        && kept.coordinates().equals(beam.coordinates()))
                .filter(kept -> beam.weightUnit().kind() == WeightUnit.Kind.RELATIVE
                        || kept.volume() > 0
                                && kept.units().isPresent()
                                && beam.coulombsPerWeight().isPresent());
    }
}
