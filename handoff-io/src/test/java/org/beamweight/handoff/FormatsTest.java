package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.elegant.ElegantFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of("csv", Fixtures.bytes(Fixtures.CSV)),
                Arguments.of("astra", Fixtures.bytes(Fixtures.ASTRA)),
                Arguments.of("text SDDS", Fixtures.bytes(Fixtures.SDDS)),
                Arguments.of("SDDS by row", Fixtures.binarySdds(false)),
                Arguments.of("SDDS by column", Fixtures.binarySdds(true)),
                Arguments.of("dst", Fixtures.dst(0.2, false)));
    }

    static Stream<Arguments> savedTexts() {
        String semicolons = Fixtures.CSV.replace(',', ';').replace('.', ',');
        Stream<String> texts = Stream.of(
                Fixtures.CSV,
                Fixtures.ASTRA,
                Fixtures.SDDS,
                semicolons,
                Fixtures.CSV.replace(',', '\t'),
                "# " + Fixtures.CSV.replace(',', ' '),
                Fixtures.CSV.toUpperCase(Locale.ROOT),
                "Run 7 of the x and y scan\n\n" + Fixtures.CSV.replace("\n-", "\n,,,\n# note\n-"),
                Fixtures.CSV.replace("1.5,2", "\"15D-1\",2"),
                "My bunch\n" + Fixtures.ASTRA.replace('.', ','));
        return texts.flatMap(text -> Stream.of(
                        Fixtures.bytes("\uFEFF" + text.replace("\n", "\r\n")),
                        Fixtures.bytes(text.replace('\n', '\r').strip()),
                        text.getBytes(StandardCharsets.UTF_16),
                        text.getBytes(StandardCharsets.UTF_16LE))
                .map(bytes -> Arguments.of(text, bytes)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void readsPositionsAndChargeAndWritesThemBack(String name, byte[] content) throws IOException {
        ArraySource beam = Fixtures.read(folder, content);
        Fixtures.formatOf(content).write(folder.resolve("beam.out"), List.of(beam), WriteOptions.defaults());

        for (ArraySource found : List.of(beam, Fixtures.read(folder, Files.readAllBytes(folder.resolve("beam.out"))))) {
            assertThat(liveX(found)).containsExactly(new double[] {1.5e-3, -2.5e-3}, within(1e-15));
            double weight = IntStream.range(0, found.weights().length)
                    .filter(i -> found.status()[i] == ParticleBlock.ALIVE)
                    .mapToDouble(i -> found.weights()[i])
                    .sum();
            assertThat(weight * found.description().coulombsPerWeight().orElseThrow())
                    .isCloseTo(name.equals("astra") ? 3e-12 : 2e-12, withinPercentage(1e-10));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("savedTexts")
    void readsTextAsPeopleSaveIt(String text, byte[] content) throws IOException {
        assertThat(liveX(Fixtures.read(folder, content)))
                .as(text)
                .containsExactly(new double[] {1.5e-3, -2.5e-3}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y/1,2 | line 1: the column 'x' needs a unit",
                "x [m],y [ft]/1,2 | unknown unit",
                "x [m],y [m]/1,2/1,5,2,5 | line 3: it has 4 cells",
                "x [m];y [m]/1,5;2/1.234;2 | decimal comma in line 2 and a point in line 3",
                "x [m],y [m]/\"1,234\",2 | thousands separator",
                "x [m],y [m]/1,2/1,n.a. | line 3: 'n.a.' under y [m]",
                "x [m],y [m],X [mm]/1,2,3 | columns 1 and 3",
                "x [m],y [m]/1,2/#NUM!,3 | line 3: '#NUM!'",
                "x [m],y [m],w/1,2,1/1,2,-1 | line 3: the weights have mixed signs"
            })
    void namesTheCauseAndTheLineInABadTable(String table, String message) {
        assertThatThrownBy(() -> Fixtures.read(folder, Fixtures.bytes(table.replace('/', '\n'))))
                .hasMessageContaining(message);
    }

    @Test
    void aDstMayHaveNoCurrentOrALossFlag() throws IOException {
        assertThat(Fixtures.read(folder, Fixtures.dst(0, false)).description().coulombsPerWeight())
                .isEmpty();
        assertThat(Fixtures.read(folder, Fixtures.dst(1, true)).status())
                .containsExactly(ParticleBlock.ALIVE, ParticleBlock.LOST);
    }

    @Test
    void aCountIsCheckedAgainstTheFilesSize() {
        byte[] dst = Fixtures.dst(1, false);
        dst[5] = 0x7F;
        assertThatThrownBy(() -> Fixtures.read(folder, dst)).hasMessageContaining("truncated");
    }

    @Test
    void unequalWeightsNeverReachAnEqualWeightFormat() throws IOException {
        for (byte[] content : List.of(Fixtures.dst(1, false), Fixtures.binarySdds(false))) {
            ArraySource beam = Fixtures.read(folder, content);
            beam.weights()[0] = 2;
            assertThatThrownBy(() -> Fixtures.formatOf(content)
                            .write(folder.resolve("out"), List.of(beam), WriteOptions.defaults()))
                    .hasMessageContaining("use reweight");
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void elegantsCopiesStayInTheirParentsBunch() throws IOException {
        BeamDescription source =
                Fixtures.read(folder, Fixtures.bytes(Fixtures.SDDS)).description();
        List<ParticleRecord> records = List.of(
                source.records().get(0), new ParticleRecord(ParticleRecord.PARENT_ID, ParticleRecord.Type.UNSIGNED));
        ArraySource copies = new ArraySource(
                source.toBuilder().records(records).build(),
                new double[6][4],
                new double[] {1, 1, 1, 1},
                new long[][] {{1, 4, 5, 3}, {1, 1, 1, 3}},
                new byte[4]);

        new ElegantFormat().write(folder.resolve("out"), List.of(copies), WriteOptions.defaults());

        // Three slots now: ids 1 to 3 are the first bunch.
        assertThat(Fixtures.read(folder, Files.readAllBytes(folder.resolve("out")))
                        .record(0))
                .containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void aDamagedFileIsReadOrRefused(String name, byte[] original) throws IOException {
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 300); trial++) {
            byte[] bytes = Arrays.copyOf(original, trial % 4 == 0 ? random.nextInt(original.length) : original.length);
            for (int flips = random.nextInt(4); flips > 0 && bytes.length > 0; flips--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : original[random.nextInt(original.length)];
            }
            try {
                Fixtures.read(folder, bytes);
            } catch (BeamweightException e) {
                assertThat(e.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    private static double[] liveX(ArraySource beam) {
        return IntStream.range(0, beam.weights().length)
                .filter(i -> beam.weights()[i] > 0 && beam.status()[i] == ParticleBlock.ALIVE)
                .mapToDouble(i -> beam.coordinate(0)[i]
                        * beam.description().coordinates().get(0).unitSI())
                .toArray();
    }
}
