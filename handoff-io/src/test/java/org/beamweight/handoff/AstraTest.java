package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.astra.AstraFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AstraTest {
    private static final String TWO_SPECIES = """
            0 0 1 0 0 1e6 2 0 1 5
            1 0 0.1 0 0 10 0 -1e-3 1 5
            2 0 0.2 0 0 5e7 0 4e-3 3 5
            3 0 0.3 0 0 -10 0 -2e-3 1 5
            """;

    private final AstraFormat format = new AstraFormat();
    private final Told told = new Told();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "beam.txt | 0 0 1 0 0 1e6 2 1 1 5~1 1 1 1 1 10 1 1 1 5 | YES",
                "beam.txt | 0 0 0 0 0 1 0 1 1 -1~1 1 0 1 1 9 1 1 1 -1 | YES",
                "beam.txt | 0 0 1 0 0 1e6 2 1 1 5~1 1 1 1 1 1e6 1 1 1 5 | POSSIBLY",
                "beam.txt | 0 0 1 0 0 1e6 2 0 1 1~1 1 1 1 1 10 1 1 2 1 | POSSIBLY",
                "beam.txt | 0 0 1 0 0 1e6 2 0 0 5~1 1 1 1 1 10 1 1 1 5 | POSSIBLY",
                "run.0528.001 | 0 0 1 0 0 1e6 2 1 1 5~1 1 1 1 1 1e6 1 1 1 5 | YES",
                "beam.ini | 0 0 1 0 0 1e6 2 1 0.5 0.25 | NO"
            })
    void tenNumbersAreAstraOnlyWithEvidence(String name, String rows, Recognition.Certainty expected) {
        assertThat(format.recognise(Path.of(name), Fixtures.bytes(rows.replace('~', '\n')))
                        .certainty())
                .isEqualTo(expected);
    }

    @Test
    void eachProbeHasOneHeir() throws IOException {
        ArraySource beam = read("0 0 0 0 0 1e6 0 0 1 5\n1 0 0 0 0 0 0 1 1 3\n2 0 0 0 0 0 0 1 1 3\n3 0 0 0 0 0 0 1 1 4")
                .get(0);
        assertThat(column(write(Fixtures.rows(beam, 0, 0, 2, 1, 1, 0)), 9)).containsExactly(5, 3, 5, 4, 3, 5, 5);
        assertThat(told.notes).isEmpty();
        assertThat(column(write(Fixtures.rows(beam, 1, 2)), 9)).containsExactly(5, 3, 4);
        assertThat(told.text()).contains("1 of the 2 probe particles remain");
    }

    @Test
    void severalSpeciesShareTheReferenceRow() throws IOException {
        List<ArraySource> beams = read(TWO_SPECIES);
        assertThat(beams).map(beam -> beam.description().name()).containsExactly("electron", "proton");
        assertThat(beams.get(1).description().reference().betaGamma()).isEmpty();

        List<double[]> rows = write(beams.toArray(ParticleSource[]::new));

        assertThat(column(rows, 5)).containsExactly(1e6, 10, -10, 5e7);
        assertThat(column(rows, 7)).containsExactly(0, -1e-3, -2e-3, 4e-3);
        assertThat(column(rows, 8)).containsExactly(1, 1, 1, 3);
        assertThat(column(write(beams.get(1)), 8)).containsExactly(1, 3);
    }

    @Test
    void aSecondSpeciesIsDriftedToTheTimeOfTheFirst() throws IOException {
        Species deuteron = Species.named("deuteron").orElseThrow();
        // Beta gamma of 3/4 is 0.6 c.
        List<double[]> rows = write(resting(Species.ELECTRON, 2, 3e-9, 10), resting(deuteron, 0.75, 1e-9, 11));

        assertThat(column(rows, 2)).containsExactly(new double[] {10, 0, 1 + 0.6 * Units.C * 2e-9}, within(1e-12));
        assertThat(column(rows, 6)).containsExactly(new double[] {3, 0, 0}, within(1e-12));
        assertThat(rows.get(0)[5] + rows.get(2)[5]).isCloseTo(0.75e6 * deuteron.restEnergyMeV(), within(1e-3));
        assertThat(column(rows, 8)).containsExactly(1, 1, 5);
        assertThat(told.deck).contains("Distribution = 'out.ini'", "ion_mass(1) = 1.875612945e9");
        assertThat(told.text()).contains("drifted");
    }

    @Test
    void iterationsDoNotShareAFile() {
        ParticleSource beam = resting(Species.ELECTRON, 2, 0, 0);
        assertThatThrownBy(() -> write(beam, Fixtures.changed(beam, one -> one.iteration(2))))
                .hasMessageContaining("--iteration");
    }

    @Test
    void aLostReferenceIsNone() throws IOException {
        BeamDescription beam = read("0 0 1 0 0 1e6 2 0 1 -15\n1 0 4 0 0 3e6 0 -1e-3 1 5")
                .get(0)
                .description();
        assertThat(beam.reference()).isEqualTo(ReferenceParticle.UNKNOWN);
        assertThat(beam.coordinates().get(2).offsetSI()).isEqualTo(1);
    }

    @Test
    void aBunchWithoutChargeHasEqualWeights() throws IOException {
        ArraySource beam = read("0 0 1 0 0 1e6 2 0 1 5\n1 0 0 0 0 0 0 0 1 5\n2 0 0 0 0 0 0 0 1 5")
                .get(0);
        assertThat(beam.weights()).containsExactly(1, 1);
        assertThat(beam.description().unknowns()).map(Unknown::fact).containsExactly(Unknown.Fact.CHARGE);
        assertThat(column(write(beam), 7)).hasSize(3).containsOnly(new double[] {0}, within(0.0));
    }

    @Test
    void writesTheParticleAndTheChargeThatTheUserStates() throws IOException {
        List<double[]> rows = write(Fixtures.changed(
                read(TWO_SPECIES).get(0),
                beam -> beam.species(Species.POSITRON).weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 2e-9))));
        assertThat(column(rows, 7)).containsExactly(new double[] {0, 2e-3, 4e-3}, within(1e-15));
        assertThat(column(rows, 8)).containsOnly(2);
    }

    /** One particle, just where its reference is. */
    private ParticleSource resting(Species species, double betaGamma, double seconds, double z) {
        BeamDescription.Builder beam = BeamDescription.named(species.name())
                .species(species)
                .weightUnit(WeightUnit.COULOMBS)
                .reference(ReferenceParticle.of(betaGamma, seconds, z));
        return new ArraySource(
                beam.coordinates(format.coordinates(beam.build())).build(),
                new double[7][1],
                new double[] {1e-9},
                new long[0][],
                new byte[1]);
    }

    private List<ArraySource> read(String text) throws IOException {
        return Fixtures.read(format, Files.writeString(folder.resolve("in"), text), told.reading());
    }

    private List<double[]> write(ParticleSource... beams) throws IOException {
        format.write(folder.resolve("out.ini"), List.of(beams), told.writing());
        return Files.readAllLines(folder.resolve("out.ini")).stream()
                .map(line -> Stream.of(line.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static double[] column(List<double[]> rows, int c) {
        return rows.stream().mapToDouble(row -> row[c]).toArray();
    }
}
