package org.beamweight.handoff.gpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;

class GptTest extends FormatCase {
    private static final String TEXT = """
            @logo B&M-General Particle Tracer
            cputime 0.0
            time 1.0e-9
            x y z G Bx By Bz rxy m q nmacro ID
            1.5e-3 0 0.2 1.25 0 0 0.6 1.5e-3 9.109e-31 -1.602e-19 100 4
            -2.5e-3 0 0.3 1.25 0.6 0 0 2.5e-3 9.109e-31 -1.602e-19 300 5

            time 2.0e-9
            x y z G Bx By Bz rxy m q nmacro ID

            position 0.5
            x y z Bx By Bz G t m q nmacro ID
            1.0e-3 0 0.5 0 0 0.6 1.25 3.0e-9 9.109e-31 -1.602e-19 100 4
            """;

    private final ByteBuffer gdf = ByteBuffer.allocate(4096)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(94325877)
            .position(48);

    GptTest() {
        super(new GptFormat());
    }

    @Test
    void textAndGdfGiveTheSameSnapshotsAndScreens() throws IOException {
        for (byte[] content : List.of(bytes(TEXT), output())) {
            assertThat(format.recognises(content)).isTrue();
            List<ArraySource> beams = readAll(content);

            assertThat(beams.stream().map(beam -> beam.description().path()))
                    .containsExactly("time=1e-9/electron", "position=0.5/electron");
            assertThat(beams.get(1).description().iteration()).hasValue(3);
            assertThat(beams.get(0).description().species()).contains(Species.ELECTRON);
            assertClose(values(beams.get(0), Variable.UZ), 0.75, 0);
            assertClose(values(beams.get(0), Variable.T), 1e-9, 1e-9);
            assertClose(coulombs(beams.get(0)), 100 * Units.E, 300 * Units.E);
            assertClose(values(beams.get(1), Variable.T), 3e-9);
            assertThat(beams.stream().map(beam -> format.isNative(beam.description())))
                    .containsExactly(true, false);
        }
    }

    @Test
    void aSnapshotIsWrittenWithItsTimeAndIds() throws IOException {
        ArraySource beam = read(write("in.gdf", readAll(bytes(TEXT)).get(0)));

        assertClose(values(beam, Variable.UX), 0, 0.75);
        assertClose(values(beam, Variable.T), 1e-9, 1e-9);
        assertClose(coulombs(beam), 100 * Units.E, 300 * Units.E);
        assertThat(beam.record(0)).containsExactly(4, 5);
        assertThat(deck).first().isEqualTo("setfile(\"beam\", \"in.gdf\");");
    }

    @Test
    void aNameThatPromisesTextGetsTheTableThatAsci2gdfReads() throws IOException {
        byte[] text = write("in.txt", readAll(bytes(TEXT)).get(0));

        assertThat(new String(text)).startsWith("x y z GBx GBy GBz t m q nmacro ID\n");
        assertClose(coulombs(read(text)), 100 * Units.E, 300 * Units.E);
        assertThat(deck).first().isEqualTo("# first run: asci2gdf -o beam.gdf in.txt");
    }

    @Test
    void aStrayLineNeverCutsRowsOffInSilence() {
        assertThatThrownBy(() -> readAll(bytes(TEXT.replace("-2.5e-3", "second half\n-2.5e-3"))))
                .hasMessageContaining("line 7: this row is under no line that names its 12 columns");
        assertThatThrownBy(() -> readAll(bytes(TEXT.replace("-2.5e-3", "? ".repeat(12) + "\n-2.5e-3"))))
                .hasMessageContaining("line 6: expected a row of numbers");
    }

    @Test
    void inputAtACathodeKeepsWhatItLeavesToTheDeck() throws IOException {
        ArraySource source = read("x y z GBx GBy GBz t q nmacro\n0 0 0 0 0 1e-3 1e-12 -1.602e-19 8\n");

        for (ArraySource beam : List.of(source, read(write("in.gdf", source)))) {
            assertThat(beam.status()).containsExactly(ParticleBlock.NOT_EMITTED);
            assertThat(beam.description().species()).isEmpty();
            assertClose(coulombs(beam), 8 * Units.E);
        }
    }

    @Test
    void eachMassAndChargeIsABeam() throws IOException {
        List<ArraySource> beams = readAll(bytes("""
                x y z GBx GBy GBz m q
                0 0 1 0 0 1 1.673e-27 1.602e-19
                0 0 1 0 0 1 1.674e-27 -1.602e-19
                0 0 1 0 0 1 1.992e-26 9.613e-19
                """));

        assertThat(beams.stream().map(beam -> beam.description().name())).containsExactly("proton", "H-", "species3");
        assertThat(beams.get(2).description().species().orElseThrow().chargeState())
                .isEqualTo(6);
        assertThat(beams.get(2).description().coulombsPerWeight()).isEmpty();
        assertThat(notes).singleElement().asString().contains("no nmacro");
    }

    @Test
    void aFieldMapIsNoBeam() {
        assertThat(format.recognises(bytes("x y z Bx By Bz\n0 0 0 0 0 0.5\n"))).isFalse();
        arrays("x y z Bx By Bz", 0, 0, 0, 0, 0, 0.5);
        assertThatThrownBy(() -> read(written())).hasMessageContaining("it has no particles");
    }

    @Test
    void namesTheCauseInABadFile() {
        byte[] whole = output();
        assertThatThrownBy(() -> readAll(Arrays.copyOf(whole, whole.length - 48)))
                .hasMessageContaining("truncated");
        assertThatThrownBy(() -> readAll(bytes(TEXT.replace("-2.5e-3", "NaQ"))))
                .hasMessageContaining("line 6: 'NaQ' under x");

        gdf.position(48);
        arrays("x y z GBx GBy", 0, 0, 0, 0, 0);
        block("GBz", 0x803, 1, 2);
        assertThatThrownBy(() -> read(written())).hasMessageContaining("'GBz' does not hold one number for each");

        gdf.position(48);
        for (int depth = 0; depth < 40; depth++) {
            block("scan", 0x503, depth);
        }
        assertThatThrownBy(() -> read(written())).hasMessageContaining("limit of 32 levels");
    }

    @Test
    void readsTextAsPeopleSaveIt() throws IOException {
        assertReadsAsPeopleSaveIt(TEXT);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(bytes(TEXT));
        assertDamageIsReadOrRefused(output());
    }

    /** The groups of {@link #TEXT}, within a scan of one parameter. */
    private byte[] output() {
        String names = "x y z G Bx By Bz m q nmacro ID";
        block("phase", 0x503, 30);
        block("time", 0x503, 1e-9);
        block("scat_x", 0x803);
        arrays("x y z G", 1.5e-3, -2.5e-3, 0, 0, 0.2, 0.3, 1.25, 1.25);
        arrays("Bx By Bz nmacro ID", 0, 0.6, 0, 0, 0.6, 0, 100, 300, 4, 5);
        arrays("m q", 9.109e-31, 9.109e-31, -1.602e-19, -1.602e-19);
        block("", 0x210);
        block("time", 0x503, 2e-9);
        arrays(names);
        block("", 0x210);
        block("position", 0x503, 0.5);
        arrays(names + " t", 1e-3, 0, 0.5, 1.25, 0, 0, 0.6, 9.109e-31, -1.602e-19, 100, 4, 3e-9);
        block("", 0x210);
        block("", 0x210);
        return written();
    }

    private void arrays(String names, double... values) {
        String[] each = names.split(" ");
        int rows = values.length / each.length;
        for (int c = 0; c < each.length; c++) {
            block(each[c], 0x803, Arrays.copyOfRange(values, c * rows, (c + 1) * rows));
        }
    }

    private void block(String name, int type, double... values) {
        gdf.put(Arrays.copyOf(bytes(name), 16)).putInt(type).putInt(8 * values.length);
        Arrays.stream(values).forEach(gdf::putDouble);
    }

    private byte[] written() {
        return Arrays.copyOf(gdf.array(), gdf.position());
    }
}
