package org.beamweight.hdf5.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.OptionValues;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.hdf5.OpenPmdFormat;
import org.beamweight.hdf5.osiris.OsirisFormat;
import org.beamweight.hdf5.quickpic.QpadFormat;
import org.beamweight.hdf5.quickpic.QuickPicFormat;
import org.beamweight.hdf5.smilei.SmileiFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file of make_plasma_fixtures.py holds one bunch, which is computed here again. */
class PlasmaCodesTest {
    private static final Path FILES = Path.of("src/test/resources/plasma");
    private static final String OSIRIS_3D = "MS/RAW/electrons/RAW-electrons-000006.h5";
    private static final ParticleFormat SMILEI = new SmileiFormat();
    private static final ParticleFormat OSIRIS = new OsirisFormat();
    private static final ParticleFormat QPAD = new QpadFormat();

    /** At 1e18/cm^3, in m. */
    private static final double SKIN_DEPTH = 5.31409327e-6;

    private static final double[][] MICRONS = {spread(2, 10, 2), spread(3, 20, 4), spread(5, 30, 6)};
    private static final double[][] BETA_GAMMA = {spread(7, 100, 10), spread(11, -0.5, 1), spread(13, -1, 2)};
    private static final double[] ELECTRONS = spread(17, 1e5, 1e5);

    private final List<String> told = new ArrayList<>();
    private OptionValues stated = OptionValues.of(JobOption.all());
    private ReadOptions options = ReadOptions.defaults().withNotes(told::add).withPlasmaDensityPerCubicMetre(1e24);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "TrackParticlesDisordered_bunch.h5, xyz",
        "smilei_no_frequency.h5, xyz",
        "TrackParticles_electrons.h5, xyz",
        OSIRIS_3D + ", xyz",
        "osiris_old.h5, xyz",
        "osiris_quasi_3d.h5, xyz",
        "simData_000100.h5, yzx"
    })
    void theBunchIsReadWithItsCharge(String name, String axes) {
        ArraySource beam = read(FILES.resolve(name));

        assertBunch(beam, axes);
        assertNear(electrons(beam), ELECTRONS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Beam0001/Raw/raw_00000010.h5", "qpad.h5"})
    void xiRunsBackwards(String name) {
        ArraySource beam = read(FILES.resolve(name));

        assertBunch(beam, "zxy");
        assertNear(PlainCase.values(beam, Variable.T, SKIN_DEPTH / Units.C), new double[] {50, 50, 50, 50, 50, 50});
        assertNear(
                LongStream.of(beam.record(2))
                        .mapToDouble(Double::longBitsToDouble)
                        .toArray(),
                spread(3, 0, -1));
        assertThat(read(FILES.resolve("Beam0001/Raw/raw_00000020.h5"))
                        .description()
                        .count())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "smilei_2d.h5, per metre",
        "smilei_4.1_no_weights.h5, not among the tracked",
        "osiris_2d.h5, per metre",
        "qpad.h5, cell size",
        "picongpu_2d.h5, one cell deep"
    })
    void aChargeThatTheFileDoesNotDetermineIsAskedFor(String name, String reason) {
        BeamDescription beam = read(FILES.resolve(name)).description();

        assertThat(beam.weightUnit()).isEqualTo(WeightUnit.RELATIVE);
        assertThat(beam.unknowns().stream().map(Unknown::message))
                .anyMatch(text -> text.contains(reason) && text.contains("--charge"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smilei_no_frequency.h5", "TrackParticles_electrons.h5", OSIRIS_3D, "qpad.h5"})
    void noLengthIsMadeUpWithoutTheDensity(String name) {
        options = ReadOptions.defaults();
        BeamDescription beam = read(FILES.resolve(name)).description();

        assertThat(new Kinematics(beam).missing(Variable.X).orElseThrow()).contains("--plasma-density");
        assertThat(beam.weightUnit()).isEqualTo(WeightUnit.RELATIVE);
    }

    @Test
    void smileisOwnFrequencyOutranksAStatedDensity() {
        options = options.withPlasmaDensityPerCubicMetre(1e20);

        assertBunch(read(FILES.resolve("TrackParticlesDisordered_bunch.h5")), "xyz");
    }

    @Test
    void oldSmileiLeavesTheMassOutOfTheMomentum() {
        ArraySource beam = read(FILES.resolve("smilei_4.1_no_weights.h5"));

        assertThat(beam.description().indexOf(Quantity.UX)).isNotNegative();
        assertThat(SMILEI.isNative(beam.description())).isFalse();
    }

    @Test
    void ringsKeepTheirRadiusAndAngularMomentum() {
        ArraySource beam = read(FILES.resolve("osiris_cylindrical.h5"));
        double[] y = PlainCase.values(beam, Variable.Y, 1e-6);
        double[] z = PlainCase.values(beam, Variable.Z, 1e-6);
        double[] uy = beam.coordinate(4);
        double[] uz = beam.coordinate(5);

        assertNear(each(i -> Math.hypot(y[i], z[i])), MICRONS[1]);
        assertNear(each(i -> (y[i] * uy[i] + z[i] * uz[i]) / MICRONS[1][i]), BETA_GAMMA[1]);
        assertNear(each(i -> (y[i] * uz[i] - z[i] * uy[i]) / MICRONS[1][i]), BETA_GAMMA[2]);
        assertNear(electrons(beam), ELECTRONS);
        assertThat(DoubleStream.of(each(i -> Math.floor(Math.atan2(z[i], y[i]) / (Math.PI / 2))))
                        .distinct())
                .hasSize(4);
        assertThat(beam.description().assumptions()).anyMatch(text -> text.contains("no azimuth"));
        assertThat(beam.record(0)).startsWith((2L << 32) + 1, (2L << 32) + 2);
    }

    @Test
    void theUsersGeometryOutranksTheGrid() {
        options = options.withStated(stated.with("geometry", "cartesian"));
        assertThat(read(FILES.resolve("osiris_cylindrical.h5")).description().indexOf(Quantity.Z))
                .isNegative();

        options = options.withStated(stated.with("geometry", "cylindrical"));
        assertThat(read(FILES.resolve("osiris_2d.h5")).description().coulombsPerWeight())
                .isPresent();
        assertThat(told).isEmpty();
    }

    /** With no options at all, a code gets its own numbers back. */
    @ParameterizedTest
    @CsvSource({
        OSIRIS_3D + ", x1 x2 x3 p1 p2 p3 q",
        "osiris_2d.h5, x1 x2 p1 p2 p3 q",
        "osiris_cylindrical.h5, x1 x2 p1 p2 p3 q",
        "osiris_quasi_3d.h5, x1 x2 x3 x4 p1 p2 p3 q",
        "qpad.h5, x1 x2 p1 p2 p3 q s1 s2 s3"
    })
    void aRawFileIsWrittenBackOnItsOwnGrid(String name, String datasets) {
        options = ReadOptions.defaults();
        Path out = write(formatOf(FILES.resolve(name)), read(FILES.resolve(name)));

        for (String dataset : datasets.split(" ")) {
            assertNear(stored(out, dataset), stored(FILES.resolve(name), dataset));
        }
    }

    @Test
    void qFollowsTheNewCells() {
        stated = stated.with("cellSize", "0.1c/wp," + 0.3 * SKIN_DEPTH + "m,0.2c/wp");
        double[] old = stored(FILES.resolve(OSIRIS_3D), "q");

        assertNear(stored(write(OSIRIS, read(FILES.resolve(OSIRIS_3D))), "q"), each(i -> old[i] / 6));
        assertThat(String.join("\n", told)).contains("n0 = 1e18,", "rqm = -1,", "in x1, cells must be 0.1 wide");
    }

    @Test
    void aBunchAlongZIsTurnedForOsirisAndCountedPerRing() {
        stated = stated.with("cellSize", "0.1c/wp,0.2c/wp");
        assertThatThrownBy(() -> write(OSIRIS, alongZ(OSIRIS))).hasMessageContaining("--geometry cylindrical");

        stated = stated.with("geometry", "cylindrical");
        Path out = write(OSIRIS, alongZ(OSIRIS));

        assertNear(stored(out, "p1"), BETA_GAMMA[0]);
        assertNear(stored(out, "x2"), each(i -> 1e-6 * Math.hypot(MICRONS[1][i], MICRONS[2][i]) / SKIN_DEPTH));
        assertNear(stored(out, "q"), each(i -> -ELECTRONS[i] / (2 * Math.PI * 0.02 * 1e24 * Math.pow(SKIN_DEPTH, 3))));
    }

    @Test
    void qpadLoadsZAndItsDeckRestoresXi() {
        Path out = write(QPAD, read(FILES.resolve("qpad.h5")));
        double[] z = stored(out, "x3");
        assertNear(each(i -> 50 - z[i]), stored(FILES.resolve("qpad.h5"), "x3"));
        assertThat(String.join("\n", told)).contains("\"file_center\": [0.0, 0.0, 50.0]");

        stated = stated.with("cellSize", "0.1c/wp,0.2c/wp");
        assertNear(
                stored(write(QPAD, alongZ(QPAD)), "q"),
                each(i -> -ELECTRONS[i] / (2 * Math.PI * 0.004 * 1e24 * Math.pow(SKIN_DEPTH, 3))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smilei_2d.h5", "smilei_no_frequency.h5", "TrackParticles_electrons.h5"})
    void smileiGetsItsOwnNumbersBack(String name) {
        options = ReadOptions.defaults();
        Path out = write(SMILEI, read(FILES.resolve(name)));

        assertNear(stored(out, "position/y"), each(i -> 1e-6 * MICRONS[1][i] / SKIN_DEPTH));
        assertNear(stored(out, "momentum/x"), BETA_GAMMA[0]);
        assertNear(stored(out, "weight"), each(i -> ELECTRONS[i] / (1e24 * Math.pow(SKIN_DEPTH, 3))));
    }

    @ParameterizedTest
    @CsvSource({"cartesian, 0.5", "cylindrical, -8"})
    void aForeignBunchIsMovedIntoSmileisBox(String geometry, double lowestY) {
        stated = stated.with("geometry", geometry);
        ArraySource beam = alongZ(SMILEI);
        Arrays.setAll(beam.coordinate(0), i -> -8 + 0.1 * i);
        Arrays.setAll(beam.coordinate(2), i -> 2000 + i);

        Path out = write(SMILEI, beam);

        assertNear(stored(out, "position/x"), each(i -> 2.5 + i));
        assertNear(stored(out, "position/y"), each(i -> lowestY + 0.1 * i));
        assertThat(String.join("\n", told))
                .contains("moved into Smilei's box", "grid_length = [10.0", "mass = 1,", "charge = -1,");
    }

    /** The bunch as another code would hand it over, in a format's coordinates. */
    private static ArraySource alongZ(ParticleFormat format) {
        BeamDescription.Builder beam = BeamDescription.named("beam")
                .species(Species.ELECTRON)
                .weightUnit(WeightUnit.PARTICLES)
                .plasmaUnits(new PlasmaUnits(1e24));
        double[][] columns = new double[6][];
        for (int axis = 0; axis < 3; axis++) {
            double[] microns = MICRONS[(axis + 1) % 3];
            columns[axis] = each(i -> 1e-6 * microns[i] / SKIN_DEPTH);
            columns[3 + axis] = BETA_GAMMA[(axis + 1) % 3];
        }
        return new ArraySource(
                beam.coordinates(format.coordinates(beam.build())).build(), columns, ELECTRONS);
    }

    private static ParticleFormat formatOf(Path file) {
        byte[] head = "\u0089HDF\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1);
        List<ParticleFormat> sure = Stream.of(SMILEI, OSIRIS, QPAD, new QuickPicFormat())
                .filter(format -> format.recognise(file, head).equals(Recognition.YES))
                .toList();
        assertThat(sure).hasSizeLessThan(2);
        return sure.isEmpty() ? new OpenPmdFormat() : sure.get(0);
    }

    /** The last beam of a file. */
    private ArraySource read(Path file) {
        try (ParticleFile open = formatOf(file).open(file, options)) {
            return ArraySource.copyOf(open.beams().get(open.beams().size() - 1));
        }
    }

    private Path write(ParticleFormat format, ArraySource beam) {
        Path out = folder.resolve("out.h5");
        format.write(
                out,
                List.of(beam),
                WriteOptions.defaults().withStated(stated).withNotes(told::add).withDeck(told::add));
        return out;
    }

    /** A dataset as jhdf reads it by itself. */
    private static double[] stored(Path file, String dataset) {
        try (HdfFile open = new HdfFile(file)) {
            return (double[]) open.getDatasetByPath(dataset).getData();
        }
    }

    /** {@code axes} names the beam's own axis along the bunch, and then the two across it. */
    private static void assertBunch(ArraySource beam, String axes) {
        ArraySource electrons = ArraySource.copyOf(beam.describedAs(
                beam.description().toBuilder().species(Species.ELECTRON).build()));
        for (int axis = 0; axis < 3; axis++) {
            String name = axes.substring(axis, axis + 1).toUpperCase(Locale.ROOT);
            assertNear(Arrays.copyOf(PlainCase.values(electrons, Variable.valueOf(name), 1e-6), 6), MICRONS[axis]);
            assertNear(
                    Arrays.copyOf(PlainCase.values(electrons, Variable.valueOf("U" + name), 1), 6), BETA_GAMMA[axis]);
        }
    }

    /** The real particles of the rows that have any. */
    private static double[] electrons(ArraySource beam) {
        WeightUnit unit = beam.description().weightUnit();
        double each = unit.scale() / (unit.kind() == WeightUnit.Kind.COULOMBS ? Units.E : 1);
        return DoubleStream.of(beam.weights())
                .filter(weight -> weight != 0)
                .map(weight -> weight * each)
                .toArray();
    }

    private static void assertNear(double[] found, double[] expected) {
        assertThat(found)
                .containsExactly(
                        expected,
                        within(1e-7
                                * DoubleStream.of(expected).map(Math::abs).max().orElseThrow()));
    }

    private static double[] each(IntToDoubleFunction row) {
        return IntStream.range(0, 6).mapToDouble(row).toArray();
    }

    private static double[] spread(int prime, double from, double width) {
        return each(i -> from + width * ((i + 1) * Math.sqrt(prime) % 1));
    }
}
