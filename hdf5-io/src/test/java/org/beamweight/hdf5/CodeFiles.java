package org.beamweight.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;

/** The species of make_code_fixtures.py, and what Beamweight makes of them. */
final class CodeFiles {
    private CodeFiles() {}

    static ArraySource read(String fixture, String species) {
        return read(fixture, species, ReadOptions.defaults());
    }

    static ArraySource read(String fixture, String species, ReadOptions options) {
        return read(Path.of("src/test/resources/codes", fixture + ".h5"), species, options);
    }

    static ArraySource read(Path file, String species, ReadOptions options) {
        try (ParticleFile open = new OpenPmdFormat().open(file, options)) {
            return ArraySource.copyOf(open.beams().stream()
                    .filter(beam -> beam.description().name().equals(species))
                    .findFirst()
                    .orElseThrow());
        }
    }

    /** In SI units, for the last of the three rows. */
    static double last(ArraySource beam, Variable variable) {
        BeamDescription description = beam.description();
        double[][] coordinates = new double[description.coordinates().size()][];
        Arrays.setAll(coordinates, beam::coordinate);
        return new Kinematics(description).of(coordinates, 3).get(variable)[2];
    }

    static double lastRecord(ArraySource beam, String name) {
        return Double.longBitsToDouble(beam.record(beam.description().indexOfRecord(name))[2]);
    }

    static double coulombs(ArraySource beam) {
        return Arrays.stream(beam.weights()).sum()
                * beam.description().coulombsPerWeight().orElseThrow();
    }

    static void assertClose(double found, double expected) {
        assertThat(found).isCloseTo(expected, withinPercentage(1e-6));
    }
}
