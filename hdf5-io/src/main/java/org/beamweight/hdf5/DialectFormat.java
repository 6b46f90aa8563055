package org.beamweight.hdf5;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.hdf5.h5.H5File;
import org.beamweight.hdf5.h5.H5Writer;
import org.beamweight.openpmd.Dialect;
import org.beamweight.openpmd.FreshTemplates;
import org.beamweight.openpmd.OpenPmdFile;
import org.beamweight.openpmd.OpenPmdWriter;

/** What the openPMD formats share. Each opens any dialect, and writes its own. */
abstract class DialectFormat implements ParticleFormat {
    private final Dialect dialect;

    DialectFormat(Dialect dialect) {
        this.dialect = dialect;
    }

    @Override
    public String name() {
        return dialect.format();
    }

    @Override
    public List<String> extensions() {
        return List.of("h5", "hdf5", "hdf", "pmd");
    }

    @Override
    public Set<Trait> traits() {
        return dialect == Dialect.BEAM_PHYSICS
                ? Set.of(
                        Trait.NEEDS_SPECIES,
                        Trait.NEEDS_CHARGE,
                        Trait.HOLDS_MANY_BEAMS,
                        Trait.HOLDS_LOST,
                        Trait.HOLDS_UNEMITTED)
                : Set.of(Trait.NEEDS_SPECIES, Trait.NEEDS_CHARGE, Trait.HOLDS_MANY_BEAMS);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return FreshTemplates.coordinates(dialect, beam);
    }

    @Override
    public boolean recognises(byte[] head) {
        return H5File.recognises(head);
    }

    /** Other codes' files are HDF5 too, and their formats are surer of them. */
    @Override
    public Recognition recognise(Path path, byte[] head) {
        return Stores.recognises(path, head) ? Recognition.CONTAINER : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path file, ReadOptions options) {
        return OpenPmdFile.open(Stores.open(file, options), options);
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (beams.isEmpty()) {
            throw new BeamweightException("there is no beam to write to " + file);
        }
        AtomicOutput.write(file, channel -> {
            H5Writer store = new H5Writer(channel, options.notes());
            new OpenPmdWriter(dialect, options).write(store, beams);
            store.finish();
        });
    }
}
