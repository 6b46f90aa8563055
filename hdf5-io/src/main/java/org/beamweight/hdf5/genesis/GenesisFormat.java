package org.beamweight.hdf5.genesis;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.Electrons;
import org.beamweight.kit.Outgoing;
import org.osgi.service.component.annotations.Component;

/**
 * Reads both of Genesis 4's particle files, and writes a {@link Distribution}. A {@link SlicedDump} fits only a deck
 * with the same wavelength and slices, so none is written.
 */
@Component(service = ParticleFormat.class)
public final class GenesisFormat extends BaseFormat {
    static final String NAME = "genesis";

    public GenesisFormat() {
        super(
                NAME,
                List.of("h5", "hdf5"),
                Sampling.SCREEN,
                Trait.NEEDS_SPECIES,
                Trait.NEEDS_CHARGE,
                Trait.EQUAL_WEIGHTS);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        Electrons.require(beam, "Genesis");
        return Distribution.coordinates(beam.reference().timeSeconds().orElse(0));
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
                new SlicedDump(open.root()).addTo(open, options);
            } else {
                Distribution.read(open);
            }
        });
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        new DistributionWriter(beam).write(file);
    }
}
