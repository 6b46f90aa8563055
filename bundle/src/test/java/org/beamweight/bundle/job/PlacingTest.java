package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacingTest {
    private static final JobService JOBS = new ClassPathJobs();

    @ParameterizedTest
    @CsvSource({"z, 1, 2, 3", "y, 3, 1, 2", "x, 2, 3, 1", "-z, -1, 2, -3", "-y, -3, 1, -2", "-x, -2, 3, -1"})
    void aTurnTakesPositionsMomentaAndSpinAlong(String axis, double x, double y, double z) {
        BeamDescription description = Dumps.ELECTRONS.toBuilder()
                .records(ParticleRecord.SPIN.stream()
                        .map(name -> new ParticleRecord(name, ParticleRecord.Type.REAL))
                        .toList())
                .build();
        long[][] spin = DoubleStream.of(1, 2, 3)
                .mapToObj(s -> new long[] {Double.doubleToLongBits(s)})
                .toArray(long[][]::new);
        ArraySource one = new ArraySource(
                description, new double[][] {{1}, {2}, {3}, {1}, {2}, {3}}, new double[] {1}, spin, new byte[1]);

        ArraySource turned = select(one, JobOptions.defaults().with("axis", axis));

        assertThat(values(turned, Variable.X, Variable.Y, Variable.Z)).containsExactly(x, y, z);
        assertThat(values(turned, Variable.PX, Variable.PY, Variable.PZ)).containsExactly(x, y, z);
        assertThat(ParticleRecord.SPIN.stream()
                        .map(name -> Double.longBitsToDouble(
                                turned.record(turned.description().indexOfRecord(name))[0])))
                .containsExactly(x, y, z);
    }

    @Test
    void cutsSeeTheTurnedBeam() {
        ArraySource dump = Dumps.plasma(1000, 10);

        assertThat(select(dump, Dumps.where("uz < -5").with("axis", "-z")).weights())
                .hasSize(100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 25})
    void recentringPutsTheCentroidOfTheCutAtZero(double offsetMetres) {
        ArraySource dump = Dumps.plasma(1000, 10);
        List<Coordinate> coordinates = new ArrayList<>(dump.description().coordinates());
        coordinates.set(2, coordinates.get(2).withOffset(offsetMetres));
        ParticleSource placed = dump.describedAs(
                dump.description().toBuilder().coordinates(coordinates).build());
        ArraySource cut = select(placed, Dumps.where("uz > 5"));

        ArraySource moved = select(placed, Dumps.where("uz > 5").with("recentre", "x,z"));

        assertThat(Dumps.mean(moved, 0)).isCloseTo(0, within(1e-18));
        assertThat(Dumps.mean(moved, 2)).isCloseTo(0, within(1e-17));
        assertThat(moved.coordinate(1)).isEqualTo(cut.coordinate(1));
        assertThat(moved.coordinate(2)[1] - moved.coordinate(2)[0])
                .isCloseTo(cut.coordinate(2)[1] - cut.coordinate(2)[0], within(1e-18));
    }

    @Test
    void aReferenceEnergyGivesARelativeMomentumItsMeaning() {
        ArraySource relative = new ArraySource(
                BeamDescription.named("beam")
                        .species(Species.ELECTRON)
                        .coordinates(Quantity.DELTA)
                        .build(),
                new double[][] {{0.1}},
                new double[] {1});
        // At gamma = 1.25, beta gamma is 0.75.
        String energy = 0.25 * Dumps.MC * Units.C + "J";

        ArraySource first = select(relative, JobOptions.defaults().with("referenceEnergy", energy));
        ArraySource replaced = select(first, JobOptions.defaults().with("referenceEnergy", "1GeV"));

        assertThat(values(first, Variable.BETA_GAMMA)[0]).isCloseTo(0.825, within(1e-12));
        assertThat(values(replaced, Variable.BETA_GAMMA)[0]).isCloseTo(0.825, within(1e-12));
    }

    private static ArraySource select(ParticleSource beam, JobOptions options) {
        return ArraySource.copyOf(JOBS.select(beam, options, warning -> {}).particles());
    }

    private static double[] values(ArraySource beam, Variable... variables) {
        double[][] columns = IntStream.range(0, beam.description().coordinates().size())
                .mapToObj(beam::coordinate)
                .toArray(double[][]::new);
        ParticleValues values = new Kinematics(beam.description()).of(columns, 1);
        return Stream.of(variables)
                .mapToDouble(variable -> values.get(variable)[0])
                .toArray();
    }
}
