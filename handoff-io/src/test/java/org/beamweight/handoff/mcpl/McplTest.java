package org.beamweight.handoff.mcpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from make_binary_fixtures.py. The Python tests hold them, and our output, to MCPL's own reader. */
class McplTest extends FormatCase {
    private static final int ROW_BYTES = 96;

    McplTest() {
        super(new McplFormat());
    }

    @ParameterizedTest
    @ValueSource(strings = {"double.mcpl", "single_big_endian.mcpl"})
    void eachCodeIsASpeciesBeforeAndAfterWriting(String name) throws IOException {
        List<ArraySource> first = readAll(resource(name));
        byte[] written = write("out.mcpl", first.toArray(ParticleSource[]::new));

        assertThat(new String(written, StandardCharsets.ISO_8859_1))
                .contains("a comment", "\u00ff\0 bytes", "beamweightWhere");
        for (List<ArraySource> beams : List.of(first, readAll(written))) {
            assertThat(beams.stream().map(beam -> beam.description().name()))
                    .containsExactly("photon", "neutron", "anti#4He+2", "pdg1000430991", "pdg4122");
            ArraySource photons = beams.get(0);
            assertNear(photons, Variable.PX, Units.MEV / Units.C, 0.72, 1.8);
            assertNear(photons, Variable.PY, Units.MEV / Units.C, 0.96, -2.4);
            assertNear(photons, Variable.PZ, Units.MEV / Units.C, -1.6, 0);
            assertNear(photons, Variable.X, 0.01, 0, 2);
            assertNear(photons, Variable.T, 1e-3, 0, 0.5);
            assertThat(photons.weights()).containsExactly(1, 3);
            assertThat(photons.record(3)).containsExactly(7, 9);
            assertThat(Double.longBitsToDouble(photons.record(0)[1])).isCloseTo(-0.8, within(1e-6));
            assertNear(beams.get(1), Variable.KINETIC_ENERGY, 0.025 * Units.E, 1);
            assertNear(beams.get(1), Variable.XP, 1, -0.8 / 0.48);
            assertThat(beams.get(2).description().species().orElseThrow().chargeState())
                    .isEqualTo(-2);
            assertThat(beams.get(4).description().unknowns().get(0).message()).contains("4122", "--particle");
            assertThat(beams.get(4).coordinate(3)).containsExactly(7);
        }
    }

    @Test
    void aStatedParticleKeepsTheEnergy() throws IOException {
        options = options.withParticle(Species.parse("2286.46MeV:+1"));

        assertNear(readAll(resource("double.mcpl")).get(4), Variable.KINETIC_ENERGY, Units.MEV, 7);
    }

    @ParameterizedTest
    @CsvSource({
        "e-, 11",
        "e+, -11",
        "mu+, -13",
        "antineutron, -2112",
        "pion-, -211",
        "d, 1000010020",
        "#208Pb+54, 1000822080",
        "alpha, 1000020040"
    })
    void particlesHaveTheirPdgCodes(String name, int code) {
        assertThat(PdgCodes.of(Species.parse(name))).hasValue(code);
    }

    @Test
    void hundredsOfNuclidesAreSortedAcrossBlocks() throws IOException {
        byte[] source = resource("double.mcpl");
        int header = source.length - 6 * ROW_BYTES;
        int rows = 300 * 150;
        ByteBuffer file = ByteBuffer.allocate(header + rows * ROW_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        file.put(source, 0, header).putLong(8, rows);
        for (int i = 0; i < rows; i++) {
            file.put(source, header, ROW_BYTES - 8)
                    .putInt(1_000_820_000 + 10 * (1 + i % 300))
                    .putInt(i);
        }

        List<ArraySource> beams = readAll(file.array());

        assertThat(beams).hasSize(300);
        assertThat(beams.get(207).description().name()).isEqualTo("#208Pb+82");
        assertThat(beams.get(207).record(3))
                .isEqualTo(LongStream.range(0, 150).map(i -> 207 + 300 * i).toArray());
    }

    @Test
    void anUnclosedFileIsReadAndATruncatedOneIsRefused() throws IOException {
        byte[] cut = resource("double.mcpl");
        byte[] shorter = Arrays.copyOf(cut, cut.length - 1);
        assertThatThrownBy(() -> readAll(shorter))
                .hasMessageContaining("truncated")
                .hasMessageContaining("6 particles");

        shorter[8] = 0;
        assertThat(readAll(shorter)).hasSize(4);
        assertThat(notes).singleElement().asString().contains("was not closed");

        shorter[6] = '2';
        assertThatThrownBy(() -> readAll(shorter)).hasMessageContaining("only version 3");
    }

    @Test
    void damageIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(resource("single_big_endian.mcpl"));
    }

    private static void assertNear(ArraySource beam, Variable variable, double unitSI, double... expected) {
        assertThat(DoubleStream.of(values(beam, variable))
                        .map(value -> value / unitSI)
                        .toArray())
                .containsExactly(expected, within(1e-6));
    }
}
