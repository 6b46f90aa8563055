package org.beamweight.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextRowsTest {
    @TempDir
    Path folder;

    /** Line ends are so dense that some fall on the edges of the runs that the threads take. */
    @ParameterizedTest
    @CsvSource({"UTF-8, 1", "UTF-8, 2", "UTF-8, 3", "UTF-16, 4"})
    void linesSplitAsTheJdkSplitsThem(Charset charset, int seed) throws IOException {
        StringBuilder text = new StringBuilder("title\n");
        new Random(seed).ints(1_200_000, 0, 3).forEach(i -> text.append("7\r\n".charAt(i)));
        Path file = Files.writeString(folder.resolve("text"), text, charset);

        List<String> read = new ArrayList<>();
        try (TextLines lines = TextLines.open(file, ReadOptions.defaults())) {
            lines.next();
            lines.unread();
            for (TextRows rows = lines.rows(Separator.BLANKS); rows.nextLine(); ) {
                read.add(rows.line());
                assertThat(rows.lineNumber() == read.size()).isTrue();
            }
        }

        assertThat(read.equals(text.toString().lines().toList())).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "BLANKS    @ '  1\t2 ; x  # note'    @ 1/2/x",
                "BLANKS    @ 1, 2 , 3,               @ 1/2/3",
                "BLANKS    @ 1,2,3                   @ 1/2/3",
                "BLANKS    @ 1,5 2,5                 @ 1,5/2,5",
                "BLANKS    @ \"a ! b\" \"\" 2!note   @ a ! b//2",
                "COMMA     @ 1, \"a,b\" ,,2 # note   @ 1/a,b//2",
                "SEMICOLON @ 1,5;#N/A;two words      @ 1,5/#N/A/two words",
                "TAB       @ '\u22121\t\t\u00a02'    @ -1//2"
            })
    void splitsCells(Separator separator, String line, String cells) throws IOException {
        TextRows rows = firstRow(line, separator);
        assertThat(String.join(
                        "/",
                        IntStream.range(0, rows.size()).mapToObj(rows::text).toList()))
                .isEqualTo(cells);
    }

    @Test
    void readsEverySpellingOfANumber() throws IOException {
        double[] values = new double[8];
        firstRow("1.5D-3 -0.25-101 1.0E+002 +.5 7. -Inf NaN 1d2", Separator.BLANKS)
                .numbers(values);
        assertThat(values).containsExactly(1.5e-3, -0.25e-101, 100, 0.5, 7, Double.NEGATIVE_INFINITY, Double.NaN, 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1d", "1f", "0x10", "1e", "-", ".", "1.2.3", "12-345", "1-2", "nano", "1,234.5"})
    void refusesWhatIsNoNumber(String cell) throws IOException {
        TextRows rows = firstRow("\n1 " + cell, Separator.BLANKS);
        assertThatThrownBy(() -> rows.number(1)).hasMessage("line 2: '" + cell + "' in column 2 is not a number");
    }

    @Test
    void wholeNumbersKeepAll64Bits() throws IOException {
        TextRows rows = firstRow("18446744073709551615 9007199254740993 -3 1.0E+002 0.5", Separator.BLANKS);
        assertThat(IntStream.range(0, 4).mapToLong(rows::whole)).containsExactly(-1L, 9007199254740993L, -3L, 100L);
        assertThatThrownBy(() -> rows.whole(4)).hasMessageContaining("not a whole number");
    }

    @Test
    void aLineHasALimit() {
        assertThatThrownBy(() -> firstRow("\n" + "1 ".repeat(200_000), Separator.BLANKS))
                .hasMessageContaining("line 2: it is longer than the limit");
    }

    @Test
    void printedNumbersReadBackExactly() {
        new Random(1).longs(20_000).mapToDouble(Double::longBitsToDouble).forEach(value -> {
            assertThat(Double.valueOf(Numbers.exact(value))).isEqualTo(Double.valueOf(value));
            assertThat(Double.valueOf(Numbers.parse(Double.toString(value)).orElseThrow()))
                    .isEqualTo(Double.valueOf(value));
        });
        assertThat(DoubleStream.of(0, 9.999999999999998e-11, 352.2, 1.3e9, -6).mapToObj(Numbers::rounded))
                .containsExactly("0", "1e-10", "352.2", "1.3e9", "-6");
    }

    private static TextRows firstRow(String text, Separator separator) throws IOException {
        TextRows rows = new TextLines(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))).rows(separator);
        assertThat(rows.next()).isTrue();
        return rows;
    }
}
