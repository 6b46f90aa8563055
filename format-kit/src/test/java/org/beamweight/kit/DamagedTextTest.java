package org.beamweight.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.io.ReadOptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage that leaves a table looking whole. */
class DamagedTextTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "#DIV/0!, UTF-8",
        "#N/A, UTF-8",
        "####, UTF-8",
        "#\u0417\u041D\u0410\u0427!, UTF-8",
        "#\u0414\u0415\u041B/0!, windows-1251",
        "#\u041D/\u0414, windows-1251",
        "#\u00A1DIV/0!, UTF-8",
        "#\u00BFNOMBRE?, windows-1252",
        "#N/D, UTF-8",
        "#DZIEL/0!, UTF-8",
        "#\u0392\u039B\u0391\u0392\u0397!, UTF-16"
    })
    void anErrorInTheFirstCellIsNoComment(String cell, Charset charset) {
        for (Separator separator : List.of(Separator.COMMA, Separator.SEMICOLON, Separator.TAB, Separator.BLANKS)) {
            String text = ("1~2~3\n" + cell + "~-2.5e3~3\n").replace('~', separator.symbol);

            assertThatThrownBy(() -> rowsOf(text, charset, separator)).hasMessageStartingWith("line 2: ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"#1,2,3", "#X,Y,Z", "#ORIGIN,0,0", "#NOTE! 5 were lost", "#### 2 runs", "# why?,,", "####"})
    void aCommentStaysOne(String comment) throws IOException {
        for (Separator separator : List.of(Separator.COMMA, Separator.BLANKS)) {
            assertThat(rowsOf("1,2,3\n" + comment + "\n4,5,6\n", StandardCharsets.UTF_8, separator))
                    .isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1200.4312, 1200.4312, 12, true",
        "1200.4312, 1200.4312, 1200.4, true",
        "1200.43, 1199.5, 120, true",
        "1.25e-12, 1.25e-12, 1.25e-1, true",
        "1.25D-12, 1.25D-12, 1.2, true",
        "1200.4312, 1200.4312, 1199.0000, false",
        "1200.43, 1199.5125, 1200.4, false",
        "1200.43, 1199, 1200, false",
        "1.25e-05, 0.00012, 0.0003, false",
        "15, 14, 5, false"
    })
    void aLastNumberThatIsCutShortIsNamedWithItsLine(String one, String other, String last, boolean cut)
            throws IOException {
        String text = ("0,0," + one + "\n0,0," + other + "\n").repeat(4) + "0,0," + last;

        rowsOf(text + "\n", StandardCharsets.UTF_8, Separator.COMMA);
        assertThat(notes).isEmpty();
        rowsOf(text, StandardCharsets.UTF_8, Separator.COMMA);

        assertThat(notes).hasSize(cut ? 1 : 0).allMatch(note -> note.matches("line 9: .*cut short.*"));
    }

    private int rowsOf(String text, Charset charset, Separator separator) throws IOException {
        Path file = Files.writeString(folder.resolve("table"), text, charset);
        try (TextLines lines = TextLines.open(file, ReadOptions.defaults().withNotes(notes::add))) {
            int count = 0;
            for (TextRows rows = lines.rows(separator); rows.next(); count++) {
                rows.numbers(new double[3]);
            }
            return count;
        }
    }
}
