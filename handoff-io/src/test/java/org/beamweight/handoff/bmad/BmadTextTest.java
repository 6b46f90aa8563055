package org.beamweight.handoff.bmad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BmadTextTest extends FormatCase {
    /** At this p0c, 3/4 of its rest energy, a proton has beta = 0.6. The first was lost at half that momentum. */
    private static final String NAMED = """
            # n_particle = 3
            # charge = 2.0e-12
            # species = Proton
            #! index x px y py z pz p0c s_position time spin_x spin_y spin_z state
            1 0.5 0 0 0 0 0 351852033.53625 1.0 1.0e-9 0 0 0 Lost_Pos_X
            2 1.5e-3 1.0e-3 0 0 0.0179875474800 0 703704067.0725 4.0 4.9e-9 0 1 0 Alive
            3 -2.5e-3 0 0 0 0 1.0e-2 703704067.0725 4.0 5.0e-9 0 0 -1 Alive
            """;

    private static final String OLD = """
            !ASCII::3
            0 ! ix_ele
            1 ! n_bunch
            2 ! n_particle
            BEGIN_BUNCH
              #12C+6
            6.0e-12 ! charge_tot
            0 ! z_center
            0 ! t_center
            1.5e-3 0 0 0 0 0
            -2.5e-3 0 0 0 0 0
            END_BUNCH
            """;

    BmadTextTest() {
        super(new BmadTextFormat());
    }

    @Test
    void takesTheReferenceFromALiveRowAndTheTimeFromZOverBeta() throws IOException {
        ArraySource source = read(NAMED);

        for (ArraySource beam : new ArraySource[] {source, read(write("beam.txt", source))}) {
            assertThat(beam.status()).containsExactly(ParticleBlock.LOST, ParticleBlock.ALIVE, ParticleBlock.ALIVE);
            assertClose(values(beam, Variable.BETA_GAMMA), 0.375, 0.75, 0.7575);
            assertClose(values(beam, Variable.UX), 0, 0.75e-3, 0);
            assertClose(values(beam, Variable.T), 5e-9, 4.9e-9, 5e-9);
            assertClose(values(beam, Variable.Z), 4, 4, 4);
            assertClose(coulombs(beam), 2e-12, 2e-12, 2e-12);
            assertThat(Double.longBitsToDouble(beam.record(2)[2])).isEqualTo(-1);
        }
        assertThat(folder.resolve("beam.txt")).content().startsWith("# beamweightWhere: uz >= 5 charge = 1\n");
        assertThat(deck).contains("parameter[particle] = proton", "beam_init%position_file = 'beam.txt'");
        assertThat(deck).anyMatch(line -> line.startsWith("parameter[p0c] = 7.0370406707"));
    }

    @Test
    void aTrainKeepsItsBunchesAndATotalChargeRescales() throws IOException {
        List<ArraySource> bunches = readAll(bytes(NAMED + "# charge_tot = 9e-12\n" + NAMED));
        List<ArraySource> again = readAll(write("train.txt", bunches.toArray(ArraySource[]::new)));

        assertThat(again.stream().map(beam -> beam.description().iteration().orElseThrow()))
                .containsExactly(1L, 2L);
        assertClose(coulombs(again.get(0)), 2e-12, 2e-12, 2e-12);
        assertClose(coulombs(again.get(1)), 3e-12, 3e-12, 3e-12);
    }

    @Test
    void aCountThatOverflowedIsUnknownAndAnUnbornParticleStaysSo() throws IOException {
        ArraySource beam = read(NAMED.replace("= 3", "=******").replace("-1 Alive", "-1 Pre_Born"));

        assertThat(read(write("beam.txt", beam)).status())
                .containsExactly(ParticleBlock.LOST, ParticleBlock.ALIVE, ParticleBlock.NOT_EMITTED);
    }

    @Test
    void aMisspeltCoordinateIsNamedOnce() throws IOException {
        readAll(bytes(NAMED.replace(" pz ", " delta ").repeat(2)));

        assertThat(notes).containsExactly("it has no column pz, which is taken as 0");
        assertThat(leftOut).containsExactly("the columns 'delta'");
    }

    @Test
    void theOldLayoutNeedsTheReferenceEnergy() throws IOException {
        assertThatThrownBy(() -> read(OLD)).hasMessageContaining("--reference-energy");
        options = options.withReferenceEnergyJoules(120 * Units.MEV);

        ArraySource beam = read(OLD);

        assertThat(beam.description().species()).contains(Species.parse("#12C+6"));
        assertClose(values(beam, Variable.KINETIC_ENERGY), 120 * Units.MEV, 120 * Units.MEV);
        assertClose(coulombs(beam), 3e-12, 3e-12);
        ArraySource full =
                read(OLD.replace("0 0\n-", "0 0 1 1 0 1 0 4 2\n-").replace("0 0\nEND", "0 0 2 3 0 0 1 4 2\nEND"));
        assertClose(coulombs(full), 2e-12, 4e-12);
        assertThat(full.status()).containsExactly(ParticleBlock.ALIVE, ParticleBlock.LOST);
    }

    @Test
    void anIonWithoutANameGoesByItsMass() throws IOException {
        ArraySource beam = read(NAMED);
        var ion = beam.description().toBuilder().species(Species.parse("100GeV:+20"));

        write("beam.txt", beam.describedAs(ion.build()));

        assertThat(deck).contains("parameter[particle] = @M107.35+20");
        assertThat(notes).singleElement().asString().contains("rounded to 0.01 u");
        assertThatThrownBy(() -> write("beam.h5", beam)).hasMessageContaining("for HDF5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "n_particle = 3 | n_particle = 4 | counts 4 particles, but has 3 rows",
                "Proton | Gluon | its species 'Gluon' is unknown",
                "Lost_Pos_X | Gone | line 5: the state 'Gone'",
                "2.0e-12 | two | charge = 'two' is not a number",
                "4.0 5.0e-9 | 4.1 5.0e-9 | not at one s_position",
                "s_position | px | two columns have one name",
                "# charge | # direction = -1 ! | line 6: the particle moves backwards"
            })
    void namesTheCauseInABadFile(String good, String bad, String message) {
        assertThatThrownBy(() -> read(NAMED.replace(good, bad))).hasMessageContaining(message);
    }

    @Test
    void readsTextAsPeopleSaveIt() throws IOException {
        options = options.withReferenceEnergyJoules(120 * Units.MEV);
        assertReadsAsPeopleSaveIt(NAMED);
        assertReadsAsPeopleSaveIt(OLD);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        options = options.withReferenceEnergyJoules(120 * Units.MEV);
        assertDamageIsReadOrRefused(bytes(NAMED));
        assertDamageIsReadOrRefused(bytes(OLD));
    }
}
