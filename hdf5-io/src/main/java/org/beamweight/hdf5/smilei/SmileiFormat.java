package org.beamweight.hdf5.smilei;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.OpenPmdFormat;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Unstated;
import org.beamweight.openpmd.OpenPmdWriter;
import org.beamweight.openpmd.codes.Smilei;
import org.osgi.service.component.annotations.Component;

/**
 * Reads the tracks that happi has sorted, and reads and writes the file from which a species starts. The disordered
 * tracks are openPMD, and are read by the convention {@link Smilei}.
 */
@Component(service = ParticleFormat.class)
public final class SmileiFormat extends BaseFormat {
    static final String NAME = "smilei";
    static final String WEIGHT = "weight";
    static final List<String> POSITIONS = List.of("position/x", "position/y", "position/z");
    static final List<Coordinate> MOMENTA = List.of(
            new Coordinate("momentum/x", Quantity.PX, Smilei.ELECTRON_MC, 0),
            new Coordinate("momentum/y", Quantity.PY, Smilei.ELECTRON_MC, 0),
            new Coordinate("momentum/z", Quantity.PZ, Smilei.ELECTRON_MC, 0));
    static final List<Quantity> AXES = List.of(Quantity.X, Quantity.Y, Quantity.Z);

    public SmileiFormat() {
        super(
                NAME,
                List.of("h5", "hdf5"),
                Sampling.SNAPSHOT,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.NEEDS_PLASMA_DENSITY,
                Trait.ANY_DIRECTION);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return PlainFile.hasRoot(path, head, root -> SortedTracks.areIn(root) || StoredFacts.areFor(NAME, root))
                ? Recognition.YES
                : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        if (PlainFile.hasRoot(
                path, head(path), root -> root.attributes().text("software").equals("Smilei"))) {
            return new OpenPmdFormat().open(path, options);
        }
        return PlainFile.open(path, options, file -> {
            if (SortedTracks.areIn(file.root())) {
                new SortedTracks(file.root(), path).addTo(file, options);
            } else {
                InitialSpecies.addTo(file, options);
            }
        });
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        double metres = beam.plasmaUnits().map(PlasmaUnits::skinDepthMetres).orElse(1.0);
        return Stream.concat(
                        IntStream.range(0, 3)
                                .mapToObj(axis -> new Coordinate(POSITIONS.get(axis), AXES.get(axis), metres, 0)),
                        MOMENTA.stream())
                .toList();
    }

    /** Smilei's own particles keep their axes and their place, unless the user has changed their units. */
    @Override
    public boolean isNative(BeamDescription beam) {
        boolean own = OpenPmdWriter.isWholeSmileiSpecies(beam)
                || beam.origin().equals(Optional.of(new PlainOrigin(NAME, true)));
        List<Coordinate> stored = beam.coordinates();
        int axes = stored.size() - MOMENTA.size();
        if (!own || axes < 1 || !stored.subList(axes, stored.size()).equals(MOMENTA)) {
            return false;
        }
        boolean relative = beam.weightUnit().kind() == WeightUnit.Kind.RELATIVE;
        return beam.plasmaUnits().isEmpty()
                ? relative
                : stored.subList(0, axes).equals(coordinates(beam).subList(0, axes)) && relative == axes < 3;
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        new SmileiWriter(beam, isNative(beam.beam())).write(file);
    }

    /** Gives a beam the first positions, the momenta, and the unit of weight that goes with that many axes. */
    static void describe(BeamDescription.Builder beam, int axes, Optional<PlasmaUnits> units) {
        Unstated unstated = new Unstated(beam);
        beam.coordinates(Stream.concat(
                        IntStream.range(0, axes)
                                .mapToObj(axis -> unstated.position(POSITIONS.get(axis), AXES.get(axis), units)),
                        MOMENTA.stream())
                .toList());
        weigh(beam, axes, units);
    }

    static void weigh(BeamDescription.Builder beam, int axes, Optional<PlasmaUnits> units) {
        if (axes < 3) {
            new Unstated(beam).missingAxes(axes);
        } else {
            units.ifPresent(
                    known -> beam.weightUnit(new WeightUnit(WeightUnit.Kind.PARTICLES, known.particlesPerCube())));
        }
    }
}
