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
import org.beamweight.openpmd.OpenPmdFile;
import org.beamweight.openpmd.OpenPmdWriter;
import org.beamweight.openpmd.codes.Convention;

/** What the openPMD formats share. Each opens any dialect, and writes its own. */
abstract class DialectFormat implements ParticleFormat {
    private final String name;
    private final Convention convention;

    DialectFormat(String name) {
        this.name = name;
        convention = Convention.named(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> extensions() {
        return List.of("h5", "hdf5", "hdf", "pmd");
    }

    @Override
    public Set<Trait> traits() {
        return convention.traits();
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return convention.coordinates(beam);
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
    public boolean isNative(BeamDescription beam) {
        return ParticleFormat.super.isNative(beam) && OpenPmdWriter.keepsItsLayout(beam);
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (beams.isEmpty()) {
            throw new BeamweightException("there is no beam to write to " + file);
        }
        OpenPmdWriter writer = new OpenPmdWriter(convention, options);
        AtomicOutput.write(file, channel -> {
            H5Writer store = new H5Writer(channel, options.notes());
            writer.write(store, beams);
            store.finish();
        });
        writer.advise(String.valueOf(file.getFileName()));
    }
}
