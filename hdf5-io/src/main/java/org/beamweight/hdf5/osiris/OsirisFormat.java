package org.beamweight.hdf5.osiris;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.SignedCharges;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.Outgoing;
import org.beamweight.openpmd.store.Node;
import org.osgi.service.component.annotations.Component;

/** Reads a {@link RawDump}, and writes one that OSIRIS can start from. */
@Component(service = ParticleFormat.class)
public final class OsirisFormat extends BaseFormat {
    static final String NAME = "osiris";
    static final String TYPE = "particles";

    public OsirisFormat() {
        super(
                NAME,
                List.of("h5", "hdf5"),
                Sampling.SNAPSHOT,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.NEEDS_PLASMA_DENSITY,
                Trait.NEEDS_CELL_SIZE,
                Trait.ANY_DIRECTION);
    }

    /** QuickPIC and QPAD borrowed the layout, and added the count tp. */
    @Override
    public Recognition recognise(Path path, byte[] head) {
        return PlainFile.hasRoot(
                        path,
                        head,
                        root -> root.attributes().text("TYPE").equals(TYPE)
                                && !root.attributes().has("tp"))
                ? Recognition.YES
                : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        return PlainFile.open(path, options, file -> {
            Node root = file.root();
            if (root.attributes().has("tp")) {
                throw new BeamweightException("it is a dump of QuickPIC or QPAD, whose axes differ; leave out --from")
                        .about(JobOption.FROM);
            } else if (root.attributes().text("TYPE").equals(TYPE)
                    && Set.of(RawDump.GRID).containsAll(root.names())) {
                // Older versions write no datasets where there are no particles.
                file.add(
                        BeamDescription.named(root.attributes().text("NAME")).origin(() -> NAME),
                        (first, rows, block) -> {});
            } else {
                new RawDump(root, options).addTo(file, options);
            }
        });
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return SignedCharges.coordinates(beam, "OSIRIS");
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return kept(beam).isPresent();
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        SignedCharges.requireCharged(beam.beam(), "OSIRIS");
        new RawWriter(beam, kept(beam.beam())).write(file);
    }

    /** The beam's own layout, unless the user has given it other units or origins, or a charge that its q cannot express. */
    private static Optional<RawDump.Kept> kept(BeamDescription beam) {
        return beam.origin()
                .filter(RawDump.Kept.class::isInstance)
                .map(RawDump.Kept.class::cast)
                .filter(kept -> kept.units().equals(beam.plasmaUnits())
                        && kept.coordinates().equals(beam.coordinates()))
                .filter(kept -> beam.weightUnit().kind() == WeightUnit.Kind.RELATIVE
                        || kept.units().isPresent()
                                && beam.coulombsPerWeight().isPresent()
                                && kept.grid().filter(OsirisGrid::isClosed).isPresent());
    }
}
