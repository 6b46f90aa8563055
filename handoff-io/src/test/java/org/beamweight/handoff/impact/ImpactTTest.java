package org.beamweight.handoff.impact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Species;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpactTTest extends FormatCase {
    private static final String DUMP = """
            1.5e-3 0.1 2.0e-3 0.2 0.5 20.0 -0.19569511809E-005 -0.25E-012 7.0
            -2.5e-3 0.3 4.0e-3 0.4 0.6 22.0 -0.19569511809E-005 -0.25E-012 9.0
            """;
    private static final String SIX = "2\n1.5e-3 0 0 0 -0.5 20\n-2.5e-3 0 0 0 0.5 22\n";

    ImpactTTest() {
        super(new ImpactTFormat());
    }

    @Test
    void nineColumnsTellTheParticleTheChargeAndTheIds() throws IOException {
        ArraySource beam = read(DUMP);

        assertThat(beam.description().species()).contains(Species.ELECTRON);
        assertClose(values(beam, Variable.Z), 0.5, 0.6);
        assertClose(values(beam, Variable.UY), 0.2, 0.4);
        assertClose(coulombs(beam), 0.25e-12, 0.25e-12);
        assertThat(read(write("partcl.data", beam)).record(0)).containsExactly(7, 9);
        // The frequency is the user's, and the kinetic energy is that of uz = 21.
        assertThat(deck)
                .allMatch(line -> line.startsWith("! "))
                .contains(
                        "! line 3, field 2 (particles): 2",
                        "! line 5, field 1 (distribution): 166",
                        "! line 9, field 1 (current in A): 5e-13 times field 5")
                .anyMatch(line -> line.matches("! line 9, field 2 .*: 1.02321387661e7 510998.95069 -1"));
    }

    @Test
    void aBunchWithoutCurrentHasEqualWeightsAndNoCharge() throws IOException {
        ArraySource beam = read(DUMP.replace("-0.25E-012", "0.0"));

        assertThat(beam.weights()).containsExactly(1, 1);
        assertThat(beam.description().coulombsPerWeight()).isEmpty();
        beam.weights()[0] = 2;
        assertThatThrownBy(() -> write("partcl.data", beam)).hasMessageContaining("--charge");
    }

    @Test
    void eachChargeOverMassIsABeamAndAnIonKeepsItsRatio() throws IOException {
        List<ArraySource> beams = readAll(bytes(DUMP + "0 0 0 0 1 0.1 1.5e-10 1e-12 3\n" + DUMP));

        assertThat(beams.stream().map(beam -> beam.description().name())).containsExactly("electron", "species2");
        assertThat(beams.get(0).weights()).hasSize(4);
        assertThat(beams.get(1).description().species()).isEmpty();
        assertThat(new String(write("partcl.data", beams.get(1)))).contains("1.5E-10");
    }

    @Test
    void onlyAForeignBunchIsMovedOffTheCathode() throws IOException {
        ArraySource own = read(SIX);
        assertThat(notes).singleElement().asString().contains("1 of the particles", "behind its cathode");
        assertClose(values(read(write("a", own)), Variable.Z), -0.5, 0.5);

        var foreign = own.description().toBuilder().origin(null).species(Species.PROTON);
        assertClose(values(read(write("b", own.describedAs(foreign.build()))), Variable.Z), 0.1, 1.1);
        assertThat(notes).anyMatch(note -> note.startsWith("moved the bunch by 0.6 m"));
    }

    @Test
    void isNeverSureOfAFileAndLeavesTablesAlone() {
        assertThat(format.recognise(folder, bytes(DUMP))).isEqualTo(Recognition.POSSIBLY);
        assertThat(format.recognise(folder, bytes("# run 7\n" + SIX))).isEqualTo(Recognition.POSSIBLY);
        assertThat(format.recognise(folder, bytes("# x xp y yp t E\n1 2 3 4 5 6\n")))
                .isEqualTo(Recognition.NO);
        assertThat(format.recognise(folder, bytes("1 2 3 4 5 6 7\n"))).isEqualTo(Recognition.NO);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3/1 2 3 4 5 6/1 2 3 4 5 6 | counts 3 particles, but has 2 rows",
                "1/1 2 3 4 5 6/1 2 3 4 5 6 | counts 1 particles, but has 2 rows",
                "1 2 3 4 5 6 7 | line 1: expected 6 or 9 columns, found 7",
                "1 2 3 4 5 6/1 2 3 4 5 | line 2: expected 6 columns, found 5",
                "***** 2 3 4 5 6/1 2 3 4 5 6 | line 1: '*****' in column 1",
                "no numbers here | no row of numbers"
            })
    void namesTheCauseInABadFile(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'))).hasMessageContaining(message);
    }

    @Test
    void readsTextAsPeopleSaveIt() throws IOException {
        assertReadsAsPeopleSaveIt(DUMP);
        assertReadsAsPeopleSaveIt(SIX);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(bytes("2\n" + DUMP));
    }
}
