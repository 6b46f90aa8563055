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
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.tracewin.TraceWinFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of("csv", Fixtures.bytes(Fixtures.CSV)),
                Arguments.of("table with a row of units", Fixtures.bytes(Fixtures.TWO_ROW_TABLE)),
                Arguments.of("TraceWin's text", Fixtures.bytes(Fixtures.TRACEWIN_TEXT)),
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
                Fixtures.TWO_ROW_TABLE,
                Fixtures.TRACEWIN_TEXT,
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

    @Test
    void aDstMayHaveNoCurrentOrALossFlag() throws IOException {
        assertThat(Fixtures.read(folder, Fixtures.dst(0, false)).description().coulombsPerWeight())
                .isEmpty();
        assertThat(Fixtures.read(folder, Fixtures.dst(1, true)).status())
                .containsExactly(ParticleBlock.ALIVE, ParticleBlock.LOST);
    }

    @Test
    void traceWinIsToldItsBeamAndWarnedOfATrain() throws IOException {
        ArraySource beam = Fixtures.read(folder, Fixtures.dst(0.2, false));
        Told told = new Told();
        new TraceWinFormat().write(folder.resolve("out.dst"), List.of(beam), told.writing());
        assertThat(told.deck)
                .endsWith("dst_file1=out.dst nbr_part1=2 mass1=9.38272e8 charge1=1 energy1=3 freq1=100 current1=0.2");
        assertThat(told.notes).isEmpty();

        beam.coordinate(4)[1] = 7;
        new TraceWinFormat().write(folder.resolve("out.dst"), List.of(beam), told.writing());
        assertThat(told.notes).singleElement().asString().contains("more than one RF period");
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
