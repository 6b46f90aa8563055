package org.beamweight.handoff.impact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;

class ImpactZTest extends FormatCase {
    private static final double OMEGA = 2 * Math.PI * 352.2e6;
    private static final String PROTONS = """
            2
            1.5e-2 1.0e-4 0 0 0.2 1.0e-4 1.0657889e-9 1.0e-12 1
            -2.5e-2 0 0 0 -0.1 -2.0e-4 1.0657889e-9 3.0e-12 2
            """;

    ImpactZTest() {
        super(new ImpactZFormat());
        options = options.withFrequencyHz(352.2e6).withReferenceEnergyJoules(20 * Units.MEV);
    }

    @Test
    void scalesByTheFrequencyAndCountsEnergyDownwards() throws IOException {
        ArraySource source = read(PROTONS);

        for (ArraySource beam : new ArraySource[] {source, read(write("particle.in", source))}) {
            assertThat(beam.description().species()).contains(Species.PROTON);
            assertClose(values(beam, Variable.X), 1.5e-2 * Units.C / OMEGA, -2.5e-2 * Units.C / OMEGA);
            assertClose(values(beam, Variable.T), 0.2 / OMEGA, -0.1 / OMEGA);
            assertClose(
                    values(beam, Variable.KINETIC_ENERGY),
                    (20 - 0.093827208943) * Units.MEV,
                    (20 + 0.187654417886) * Units.MEV);
            assertClose(coulombs(beam), 1e-12, 3e-12);
        }
        assertThat(deck)
                .contains(
                        "! line 11, field 1 (current in A): 0.0014088", "! line 11, field 5 (frequency in Hz): 3.522e8")
                .anyMatch(line -> line.matches("! line 11, field 2 .*: 2e7 9.3827208943e8 1"));
        assertThat(notes).singleElement().asString().contains("leaves weights out");
    }

    @Test
    void asksForWhatTheFileDoesNotHold() throws IOException {
        String carbon = PROTONS.replace("1.0657889e-9", "5.36919e-10");
        assertThatThrownBy(() -> read(carbon)).hasMessageContaining("--particle");
        options = options.withParticle(Species.parse("#12C+6"));
        assertThat(read(carbon).description().species()).isEqualTo(options.particle());

        options = ReadOptions.defaults();
        assertThatThrownBy(() -> read(PROTONS)).hasMessageContainingAll("--frequency", "--reference-energy");
    }

    @Test
    void oneReferenceEnergyCannotServeTwoMasses() throws IOException {
        assertThat(readAll(bytes(PROTONS.replace("1.0657889e-9 3.0", "5.3275e-10 3.0"))))
                .hasSize(2);
        assertThat(notes).singleElement().asString().contains("differ in mass");
    }

    @Test
    void theFifthOfSixColumnsIsATimeAndNoLength() throws IOException {
        options = ReadOptions.defaults().withParticle(Species.PROTON);

        ArraySource beam = read("1e-3 0 0 0 0.3 1.02\n");

        assertClose(values(beam, Variable.T), -0.3 / Units.C);
        assertClose(values(beam, Variable.UZ), Math.sqrt(1.02 * 1.02 - 1));
        assertThat(format.isNative(beam.description())).isFalse();
    }

    @Test
    void refusesSixColumnsThatAreAnotherCodes() {
        String counted = "1\n1e-3 0 0 0 0.3 1.02\n";

        assertThat(format.recognise(folder, bytes(counted))).isEqualTo(Recognition.NO);
        assertThatThrownBy(() -> read(counted)).hasMessageContaining("IMPACT-T or OPAL");
        assertThatThrownBy(() -> read("1e-3 0 0 0 0.3 0.2\n")).hasMessageContaining("line 1: column 6 is below 1");
    }

    @Test
    void readsTextAsPeopleSaveIt() throws IOException {
        assertReadsAsPeopleSaveIt(PROTONS);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(bytes(PROTONS));
    }
}
