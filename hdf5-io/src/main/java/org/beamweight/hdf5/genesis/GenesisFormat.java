package org.beamweight.hdf5.genesis;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.Electrons;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.PlainOrigin;
import org.beamweight.handoff.Provenance;
import org.beamweight.hdf5.plain.PlainFile;
import org.osgi.service.component.annotations.Component;

/**
 * Reads both of Genesis 4's particle files, and writes a {@link Distribution}. A {@link SlicedDump} fits only a deck
 * with the same wavelength and slices, so none is written.
 */
@Component(service = ParticleFormat.class)
public final class GenesisFormat implements ParticleFormat {
    static final String NAME = "genesis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("h5", "hdf5");
    }

    @Override
    public Sampling sampling() {
        return Sampling.SCREEN;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.NEEDS_SPECIES, Trait.NEEDS_CHARGE, Trait.EQUAL_WEIGHTS);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        Electrons.require(beam, "Genesis");
        return Distribution.coordinates(beam.reference().timeSeconds().orElse(0));
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return PlainOrigin.isNative(this, beam);
    }

    /** The head of an HDF5 file does not tell what it holds. */
    @Override
    public boolean recognises(byte[] head) {
        return false;
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return PlainFile.hasRoot(path, head, root -> Distribution.isIn(root) || SlicedDump.isIn(root))
                ? Recognition.YES
                : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path file, ReadOptions options) {
        return PlainFile.open(file, options, open -> {
            if (SlicedDump.isIn(open.root())) {
                new SlicedDump(open.root()).addTo(open, options.notes());
            } else {
                Distribution.read(open);
            }
        });
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        new DistributionWriter(Outgoing.single(beams, this, options)).write(file, Provenance.of(options));
    }
}
