package org.beamweight.spark;

import java.nio.file.Path;
import java.util.function.Function;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.OpenPmdFormat;

/** Where executors find a beam: a file that every machine sees under one name, and the species' path in it. */
record SharedBeam(String file, String path, long count, boolean followLinks) implements SparkScanner.Opener {
    static SharedBeam of(BeamDescription beam, boolean followLinks) {
        Path file = beam.origin()
                .flatMap(Origin::file)
                .orElseThrow(
                        () -> new BeamweightException(
                                "on Spark a beam keeps its openPMD dialect, particle and charge; reweight it first, and convert the result"));
        return new SharedBeam(file.toAbsolutePath().toString(), beam.path(), beam.count(), followLinks);
    }

    @Override
    public <T> T with(Function<ParticleSource, T> work) {
        try (ParticleFile open =
                new OpenPmdFormat().open(Path.of(file), ReadOptions.defaults().withFollowLinks(followLinks))) {
            return work.apply(open.beams().stream()
                    .filter(beam -> beam.description().path().equals(path)
                            && beam.description().count() == count)
                    .findFirst()
                    .orElseThrow(() ->
                            new BeamweightException("an executor sees a different " + file + " than the driver")));
        }
    }
}
