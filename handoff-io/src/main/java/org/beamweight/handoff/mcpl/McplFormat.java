package org.beamweight.handoff.mcpl;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.BinaryFile;
import org.osgi.service.component.annotations.Component;

/** Monte Carlo Particle Lists. Each particle has its own place and time, and each PDG code is a species. */
@Component(service = ParticleFormat.class)
public final class McplFormat extends BaseFormat {
    static final String NAME = "mcpl";
    static final String USER_FLAGS = "userflags";

    /** In the order of a row. Momenta stand in for its direction and energy, since they are smooth over the sphere. */
    static final List<Coordinate> COORDINATES =
            columns(Coordinate.of(Quantity.PX), Coordinate.of(Quantity.PY), Coordinate.of(Quantity.PZ));

    static final List<Coordinate> WITHOUT_MASS = columns(
            new Coordinate("Ekin*ux", Quantity.OTHER, Units.MEV, 0),
            new Coordinate("Ekin*uy", Quantity.OTHER, Units.MEV, 0),
            new Coordinate("Ekin*uz", Quantity.OTHER, Units.MEV, 0));

    public McplFormat() {
        super(
                NAME,
                List.of("mcpl"),
                Sampling.ANY,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.HOLDS_MANY_BEAMS,
                Trait.STREAMED,
                Trait.ANY_DIRECTION);
    }

    @Override
    public boolean recognises(byte[] head) {
        return new String(head, 0, Math.min(8, head.length), StandardCharsets.ISO_8859_1)
                .matches(McplHeader.MAGIC + "\\d{3}[LB]");
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        return BinaryFile.open(path, file -> {
            McplHeader.Found found = McplHeader.read(file, options.notes());
            for (RowsByCode.Group group : new RowsByCode(file, found, options.execution()).groups()) {
                // The file stores an energy, so a stated particle keeps that, and not the momentum.
                Optional<Species> species = PdgCodes.species(group.code());
                McplSpecies rows = new McplSpecies(
                        found.header(), group, species, options.particle().or(() -> species));
                file.add(rows.describe(), rows);
            }
        });
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return super.isNative(beam)
                && (hasOwnCoordinates(beam) || beam.coordinates().equals(WITHOUT_MASS));
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (beams.isEmpty()) {
            throw new BeamweightException("there is no beam to write to " + file);
        }
        McplWriter.write(file, outgoing(beams, options));
    }

    private static List<Coordinate> columns(Coordinate px, Coordinate py, Coordinate pz) {
        return List.of(
                new Coordinate("x", Quantity.X, 1e-2, 0),
                new Coordinate("y", Quantity.Y, 1e-2, 0),
                new Coordinate("z", Quantity.Z, 1e-2, 0),
                px,
                py,
                pz,
                new Coordinate("t", Quantity.T, 1e-3, 0));
    }
}
