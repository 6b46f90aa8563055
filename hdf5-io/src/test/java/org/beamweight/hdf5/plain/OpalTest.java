package org.beamweight.hdf5.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.hdf5.opal.OpalFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpalTest extends PlainCase {
    OpalTest() {
        super(new OpalFormat());
    }

    @Test
    void aDumpIsASnapshotAlongTheLineAndNotOnTheFloor() throws IOException {
        for (int number : new int[] {0, 2, 10}) {
            String step = step(number);
            put(step + "@MASS", 0.93827208943);
            put(step + "@CHARGE", -4e-12);
            put(step + "/q", -1e-12, -3e-12);
        }

        List<ArraySource> beams = read(file());

        assertThat(recognise(file())).isEqualTo(Recognition.YES);
        assertThat(beams.stream().map(beam -> beam.description().iteration().orElseThrow()))
                .containsExactly(0L, 2L, 10L);
        ArraySource beam = beams.get(2);
        assertThat(beam.description().species()).isEqualTo(Species.named("antiproton"));
        assertThat(values(beam, Variable.X, 1)).containsExactly(0.25, 0.5);
        assertThat(values(beam, Variable.Z, 1)).containsExactly(8.25, 8.5);
        assertThat(values(beam, Variable.T, 1)).containsExactly(3e-8, 3e-8);
        assertThat(picocoulombs(beam)).containsExactly(new double[] {1, 3}, within(1e-12));
        assertThat(beam.record(0)).containsExactly(6, 7);
        assertDamageIsReadOrRefused();
    }

    @Test
    void aMonitorHasTimesButNeitherParticleNorCharge() throws IOException {
        put(step(0) + "/time", 1e-9, 2e-9);

        ArraySource beam = read(file()).get(0);

        assertThat(values(beam, Variable.T, 1)).containsExactly(1e-9, 2e-9);
        assertThat(beam.description().species()).isEmpty();
        assertThat(beam.description().coulombsPerWeight()).isEmpty();
    }

    @Test
    void textNeedsItsNameAndItsDeckSuppliesTheRest() throws IOException {
        Path text = Files.writeString(folder.resolve("in.txt"), "# a bunch\n2\n1e-3 0 0 0 0 0.1\n0 0 0 0 1D-3 0.3\n");
        assertThat(recognise(text)).isEqualTo(Recognition.POSSIBLY);
        ArraySource beam = read(text).get(0);
        BeamDescription known = beam.description().toBuilder()
                .species(Species.of("ion", 5000, 2))
                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 1e-12))
                .frequencyHz(50e6)
                .build();
        List<String> deck = new ArrayList<>();

        format.write(
                folder.resolve("out.txt"),
                List.of(beam.describedAs(known)),
                WriteOptions.defaults().withDeck(deck::add));

        assertThat(Files.readString(folder.resolve("out.txt")).replaceAll(" +", " "))
                .isEqualTo("2\n 0.001 0.0 0.0 0.0 0.0 0.1\n 0.0 0.0 0.0 0.0 0.001 0.3\n");
        assertThat(deck).contains("BUNCH: BEAM, MASS=5, CHARGE=2, PC=1, NPART=2, BFREQ=50, BCURRENT=1e-4;");
        Files.writeString(text, "3\n1e-3 0 0 0 0 0.1\n");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("counts 3 particles, but has 1 rows");
    }

    @ParameterizedTest
    @CsvSource({"OPAL 1.5.1, 8.25", "OPAL 2.4.0, 0.25", "OPAL 2022.1.0, 0.25", "OPAL 1.9.0, 0.25", "OPAL 1.9.0, 8.25"})
    void onlyOpal1CountsZFromTheStartOfTheLine(String version, double stored) throws IOException {
        put(step(0) + "/z", stored, stored);
        texts.put("@OPAL_version", version + " git rev. 0");

        assertThat(values(read(file()).get(0), Variable.Z, 1)).containsExactly(8.25, 8.25);
    }

    @Test
    void theSlicesOfAnEnvelopeAreRefusedWithOrWithoutTheFlavour() {
        texts.put(step(0) + "@OPAL_flavour", "opal-env");
        assertThatThrownBy(() -> read(file())).hasMessageContaining("envelope tracker");

        texts.clear();
        List.of("X0", "Y0", "pX0", "pY0").forEach(name -> put("Step#0/" + name, 0, 0));
        assertThatThrownBy(() -> read(file())).hasMessageContaining("envelope tracker");
    }

    /** A proton's rest energy in MeV, and that of a million in GeV. */
    @ParameterizedTest
    @ValueSource(doubles = {938.272, 938_272})
    void aMonitorWithChargesAndMassesTellsItsParticle(double mass) throws IOException {
        put(step(0) + "/q", 1e6 * Units.E, 1e6 * Units.E);
        put("Step#0/m", mass, mass);

        assertThat(read(file()).get(0).description().species()).contains(Species.PROTON);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x (m),  y (m),  z (m),  px ( ),  py ( ),  pz ( ), id, time (s) | 0.002 0 0 0 0 0.4 7 3e-9",
                "x (m),  y (m),  z (m),  px ( ),  py ( ),  pz ( ), id,  turn ( ), bunchNumber ( ), time (s)"
                        + " | 0.002 0 0 0 0 0.4 7 12 0 3e-9",
                "Element P1 x (mm),  y (mm),  z (mm),  px ( ),  py ( ),  pz ( ), id,  turn,  time (ns) "
                        + " | P1 2 0 0 0 0 0.4 7 12 3",
                "Element x (mm),  y (mm),  z (mm),  px ( ),  py ( ),  pz ( ), id,  turn,  time (ns) | P1 2 0 0 0 0 0.4 7 1 3"
            })
    void aLossFileIsReadByItsHeader(String header, String row) throws IOException {
        Path file = Files.writeString(folder.resolve("P1.loss"), "# " + header + "\n" + row + "\n");

        ArraySource beam = read(file).get(0);

        assertThat(recognise(file)).isEqualTo(Recognition.YES);
        assertThat(values(beam, Variable.X, 1e-3)).containsExactly(new double[] {2}, within(1e-12));
        assertThat(values(beam, Variable.T, 1e-9)).containsExactly(new double[] {3}, within(1e-12));
        assertThat(values(beam, Variable.UZ, 1)).containsExactly(0.4);
        assertThat(beam.record(beam.description().indexOfRecord("id"))).containsExactly(7);
    }

    @Test
    void opalxNamesItsColumnsInAnyOrder() throws IOException {
        Path text = Files.writeString(folder.resolve("in.txt"), "1\nx y z px py pz\n1 2 3 4 5 6\n");
        ArraySource beam = read(text).get(0);

        assertThat(Stream.of(Variable.X, Variable.Y, Variable.Z, Variable.UX, Variable.UY, Variable.UZ)
                        .map(variable -> values(beam, variable, 1)[0]))
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
        Files.writeString(text, "1\nx y t px py pz\n1 2 3 4 5 6\n");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("has to name x, px, y, py, z, pz");
    }

    @Test
    void theDeckGetsNoFrequencyThatTheBeamLacks() throws IOException {
        ArraySource beam = read(Files.writeString(folder.resolve("in.txt"), "1\n0 0 0 0 0 1\n"))
                .get(0);
        BeamDescription known = beam.description().toBuilder()
                .species(Species.PROTON)
                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 1e-12))
                .build();

        format.write(
                folder.resolve("out.txt"),
                List.of(beam.describedAs(known)),
                WriteOptions.defaults().withDeck(notes::add));

        assertThat(notes)
                .contains(
                        "BUNCH: BEAM, PARTICLE=PROTON, PC=0.93827208943, NPART=1;",
                        "// add your BFREQ in MHz, and BCURRENT=1e-6 times that");
    }

    @Test
    void anotherCodesStepsAreNotTakenForOpals() throws IOException {
        step(0);
        content.keySet().removeIf(path -> path.contains("@"));

        assertThat(recognise(file())).isEqualTo(Recognition.NO);
    }

    private String step(int number) {
        String step = "Step#" + number;
        List.of("x", "y", "z", "px", "py", "pz").forEach(name -> put(step + "/" + name, 0.25, 0.5));
        put(step + "/id", 6, 7);
        put(step + "@SPOS", 8);
        put(step + "@TIME", 3e-8);
        put(step + "@RefPartR", 3, 0, 7);
        put(step + "@RefPartP", 0.3, 0, 0.4);
        return step;
    }
}
