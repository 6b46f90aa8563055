package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.OptionValues;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Layout.Trait;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition.Certainty;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every format that is written promises. A new one is tested as soon as its bundle publishes it. */
@ParameterizedClass(name = "{0}")
@MethodSource("formats")
class FormatContractIT {
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);
    private static final double FREQUENCY_HZ = 352.2e6;
    private static final double COULOMBS_EACH = 1e-15;

    /** At this momentum beta is 0.6 and gamma 1.25, so a format that mistakes either for 1 fails. */
    private static final double BETA_GAMMA = 0.75;

    @Parameter
    ParticleFormat format;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final List<String> deck = new ArrayList<>();

    @AfterAll
    static void stop() {
        HOST.close();
    }

    static Stream<Named<ParticleFormat>> formats() {
        return HOST.all(ParticleFormat.class).stream()
                .filter(format -> !format.traits().contains(Trait.READ_ONLY))
                .map(format -> Named.of(format.name(), format));
    }

    @Test
    void hasANameOfItsOwn() {
        assertThat(format.name()).matches("[a-z]+(-[a-z]+)?");
        assertThat(formats().map(Named::getName)).containsOnlyOnce(format.name());
        assertThat(format.extensions()).allMatch(extension -> extension.matches("[a-z0-9]+"));
    }

    /** The beam is longer than a block, so that rows are also read and numbered across blocks. */
    @Test
    void keepsEveryParticleWithItsCharge() {
        ArraySource beam = beam(Species.ELECTRON, ParticleBlock.DEFAULT_CAPACITY + 50);

        assertSameBunch(read(write(beam, "beam"), Species.ELECTRON), beam);
    }

    @Test
    void keepsProtonsOrSaysThatItTakesOnlyElectrons() {
        ArraySource beam = beam(Species.PROTON, 20);
        try {
            assertSameBunch(read(write(beam, "beam"), Species.PROTON), beam);
        } catch (BeamweightException e) {
            assertThat(e).hasMessageContaining("only electrons");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void keepsUnequalWeightsOrRefusesThem() {
        ArraySource beam = beam(Species.ELECTRON, 20);
        Arrays.setAll(beam.weights(), i -> 1 + i % 3);

        if (format.traits().contains(Trait.EQUAL_WEIGHTS)) {
            assertThatThrownBy(() -> write(beam, "beam")).hasMessageContaining("use reweight");
            assertThat(folder).isEmptyDirectory();
        } else {
            assertSameBunch(read(write(beam, "beam"), Species.ELECTRON), beam);
        }
    }

    @Test
    void remembersWhatASplitIsWorthWhereItHasRoom() {
        boolean hasRoom = !List.of("astra", "csv", "epoch", "impact-t", "impact-z", "opal", "quickpic", "tracewin")
                .contains(format.name());
        ArraySource beam = beam(Species.ELECTRON, 20);

        ArraySource split = read(write(withShare(beam, 2.5e-4), "split.gdf"), Species.ELECTRON);
        ArraySource whole = read(write(withShare(split, 1), "whole.gdf"), Species.ELECTRON);

        assertThat(split.description().independentShare()).isEqualTo(hasRoom ? 2.5e-4 : 1.0);
        assertThat(whole.description().independentShare()).as("no stale value").isEqualTo(1);
    }

    @Test
    void neverRevivesALostParticle() {
        ArraySource beam = beam(Species.ELECTRON, 20);
        beam.status()[0] = ParticleBlock.LOST;
        beam.coordinate(0)[0] = Double.NaN;

        assertSameBunch(read(write(beam, "beam"), Species.ELECTRON), beam);
    }

    @Test
    void writesItsOwnFileAgainWithoutAChange() {
        ArraySource first = read(write(beam(Species.ELECTRON, 20), "first"), Species.ELECTRON);
        notes.clear();

        ArraySource second = read(write(first, "second"), Species.ELECTRON);

        assertThat(notes).noneMatch(note -> note.contains("drifted") || note.contains("moved"));
        assertSameBunch(second, first);
    }

    @Test
    void refusesABeamInOtherCoordinates() {
        List<ParticleSource> unconverted = List.of(beam(Species.ELECTRON, 20));

        assertThatThrownBy(() -> format.write(folder.resolve("beam"), unconverted, WriteOptions.defaults()))
                .isInstanceOf(BeamweightException.class);
        assertThat(folder).isEmptyDirectory();
    }

    /** The formats of one container read each other's files. Any other that is as sure would be a guess. */
    @Test
    void itsFilesAreRecognisedOrTheUserIsAsked() throws IOException {
        Path file = write(beam(Species.ELECTRON, 20), "beam");
        Certainty own = certainty(format, file);

        assertThat(own).isGreaterThanOrEqualTo(Certainty.POSSIBLY);
        for (ParticleFormat other : HOST.all(ParticleFormat.class)) {
            if (other != format) {
                assertThat(certainty(other, file))
                        .as(other.name())
                        .isLessThanOrEqualTo(own)
                        .isNotEqualTo(Certainty.YES);
            }
        }
    }

    @Test
    void claimsNothingThatIsNoBeam() throws IOException {
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);

        assertThat(certainty(format, Files.write(folder.resolve("empty"), new byte[0])))
                .isLessThan(Certainty.POSSIBLY);
        assertThat(certainty(format, Files.write(folder.resolve("noise"), noise)))
                .isLessThan(Certainty.POSSIBLY);
        assertThat(certainty(format, Files.writeString(folder.resolve("script"), "#!/bin/sh\necho x y z\n")))
                .isLessThan(Certainty.POSSIBLY);
        assertThat(format.recognise(folder, new byte[0]).certainty()).isLessThan(Certainty.POSSIBLY);
    }

    /** A format that writes text has to read it in every form; any other has to refuse what an editor has saved. */
    @Test
    void textGivesTheSameBunchHoweverItWasSaved() throws IOException {
        ArraySource beam = beam(Species.ELECTRON, 20);
        Path file = write(beam, "beam");
        Certainty clean = certainty(format, file);
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        if (text.contains("\0")) {
            Files.writeString(file, text, StandardCharsets.UTF_16);
            assertThatThrownBy(() -> read(file, Species.ELECTRON)).isInstanceOf(BeamweightException.class);
            return;
        }
        for (byte[] variant : List.of(
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                text.replace('\n', '\r').strip().getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                ("\n" + text.replace("\n", "\n\n \n")).getBytes(StandardCharsets.UTF_8),
                text.replaceAll("(\\d)[eE]([-+]?\\d)", "$1D$2").getBytes(StandardCharsets.UTF_8))) {
            assertThat(certainty(format, Files.write(file, variant))).isEqualTo(clean);
            assertSameBunch(read(file, Species.ELECTRON), beam);
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedInPlainWords() throws IOException {
        Path file = write(beam(Species.ELECTRON, 4), "beam");
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(format.name().hashCode());
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 40); trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 2 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            certainty(format, Files.write(file, bytes));
            try (ParticleFile open = format.open(file, stated(Species.ELECTRON))) {
                open.beams().forEach(ArraySource::copyOf);
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }

    @Test
    void aFilesNameNeverBecomesACommandInADeck() {
        write(beam(Species.ELECTRON, 20), "a\"; b'\nc");

        assertThat(deck).noneMatch(line -> line.contains("\n") || line.contains("a\"; b'"));
    }

    /** No two rows are alike in any coordinate, and the head is the faster end. */
    private static ArraySource beam(Species species, int count) {
        Random random = new Random(count);
        double p0 = BETA_GAMMA * species.massKg() * Units.C;
        double[][] values = new double[6][count];
        for (int i = 0; i < count; i++) {
            double ahead = random.nextDouble();
            values[0][i] = 1e-3 * random.nextGaussian();
            values[1][i] = 2e-3 * random.nextGaussian();
            values[2][i] = 3e-3 * (ahead * ahead - 0.3);
            values[3][i] = 1e-2 * p0 * random.nextGaussian();
            values[4][i] = 2e-2 * p0 * random.nextGaussian();
            values[5][i] = p0 * (1 + 0.1 * (ahead - 0.5));
        }
        BeamDescription description = BeamDescription.named(species.name())
                .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.PX, Quantity.PY, Quantity.PZ)
                .species(species)
                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, COULOMBS_EACH))
                .frequencyHz(FREQUENCY_HZ)
                .plasmaUnits(new PlasmaUnits(1e20))
                .reference(ReferenceParticle.of(BETA_GAMMA, 2e-9, 0))
                .build();
        return new ArraySource(
                description, values, DoubleStream.generate(() -> 1).limit(count).toArray());
    }

    private static ParticleSource withShare(ParticleSource beam, double share) {
        return beam.describedAs(
                beam.description().toBuilder().independentShare(share).build());
    }

    private Path write(ParticleSource beam, String name) {
        ParticleSource ready = format.isNative(beam.description())
                ? beam
                : HOST.one(BeamConverter.class).convert(beam, format, notes::add);
        format.write(
                folder.resolve(name),
                List.of(ready),
                WriteOptions.defaults()
                        .withNotes(notes::add)
                        .withDeck(deck::add)
                        .withStated(OptionValues.of(JobOption.all())
                                .with("cellSize", format.name().equals("qpad") ? "1mm,2mm" : "1mm,2mm,3mm")));
        return folder.resolve(name);
    }

    private ArraySource read(Path file, Species species) {
        try (ParticleFile open = format.open(file, stated(species))) {
            assertThat(open.beams()).hasSize(1);
            return ArraySource.copyOf(open.beams().get(0));
        }
    }

    /** What some files cannot hold. */
    private static ReadOptions stated(Species species) {
        return ReadOptions.defaults()
                .withFormatNamed(true)
                .withParticle(species)
                .withFrequencyHz(FREQUENCY_HZ)
                .withReferenceEnergyJoules(0.25 * species.restEnergyMeV() * Units.MEV);
    }

    private static Certainty certainty(ParticleFormat format, Path file) throws IOException {
        return format.recognise(file, Files.readAllBytes(file)).certainty();
    }

    private void assertSameBunch(ArraySource found, ArraySource expected) {
        assertThat(found.description()
                        .species()
                        .orElseThrow()
                        .matches(expected.description().species().orElseThrow()))
                .isTrue();
        double[][] got = liveRows(found);
        double[][] wanted = liveRows(expected);
        for (int c = 0; c < wanted.length; c++) {
            assertThat(got[c]).hasSameSizeAs(wanted[c]);
            double scale = DoubleStream.of(wanted[c]).map(Math::abs).max().orElseThrow();
            assertThat(largestDifference(got[c], wanted[c])).as("column " + c).isLessThanOrEqualTo(1e-9 * scale);
        }
        found.description()
                .coulombsPerWeight()
                .ifPresentOrElse(
                        unit -> assertThat(unit * liveWeight(found))
                                .isCloseTo(
                                        liveWeight(expected)
                                                * expected.description()
                                                        .coulombsPerWeight()
                                                        .orElseThrow(),
                                        withinPercentage(1e-9)),
                        () -> assertThat(deck)
                                .as("a charge that the file lacks")
                                .isNotEmpty());
    }

    /**
     * Rows of x, y, z, t, px, py, pz and the share of the charge, for the live particles at the reference particle's
     * time, or at its plane. Not every file holds its place and time, so z and t count from the first particle. A
     * code whose beams travel along x has its axes cycled back, and may have had the bunch moved into its box.
     */
    private double[][] liveRows(ArraySource beam) {
        Sampling sampling = format.sampling() == Sampling.SCREEN ? Sampling.SCREEN : Sampling.SNAPSHOT;
        ArraySource state =
                ArraySource.copyOf(HOST.one(BeamConverter.class).convert(beam, Layout.cartesian(sampling), note -> {}));
        int first = live(state).findFirst().orElseThrow();
        double total = liveWeight(state);
        double[][] columns = new double[Kinematics.COLUMNS + 1][];
        int turn = state.coordinate(Kinematics.PX)[first] > state.coordinate(Kinematics.PZ)[first] ? 1 : 0;
        boolean boxed = format.name().equals("smilei");
        for (int c = 0; c < Kinematics.COLUMNS; c++) {
            int vector = c < Kinematics.T ? Kinematics.X : Kinematics.PX;
            int own = c == Kinematics.T ? c : vector + (c - vector + turn) % 3;
            double[] values = state.coordinate(own);
            double origin = c == Kinematics.Z || c == Kinematics.T || boxed && c < Kinematics.T
                    ? values[first]
                    : -state.description().coordinates().get(own).offsetSI();
            columns[c] = live(state).mapToDouble(i -> values[i] - origin).toArray();
        }
        columns[Kinematics.COLUMNS] =
                live(state).mapToDouble(i -> state.weights()[i] / total).toArray();
        return columns;
    }

    private static double largestDifference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    private static double liveWeight(ArraySource beam) {
        return live(beam).mapToDouble(i -> beam.weights()[i]).sum();
    }

    private static IntStream live(ArraySource beam) {
        return IntStream.range(0, beam.weights().length)
                .filter(i -> beam.status()[i] != ParticleBlock.LOST && beam.weights()[i] > 0);
    }
}
