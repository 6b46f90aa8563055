package org.beamweight.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextLinesTest {
    /** Line ends are so dense that some fall on the edges of the reader's buffer. */
    @ParameterizedTest
    @ValueSource(strings = {"", "7", "\r", "\n", "\r\n"})
    void mixedLineEndsSplitAsTheJdkSplitsThem(String ending) throws IOException {
        StringBuilder text = new StringBuilder("7".repeat(40_000));
        new Random(1).ints(500_000, 0, 3).forEach(i -> text.append("7\r\n".charAt(i)));
        String whole = text + ending;

        List<String> read = new ArrayList<>();
        try (TextLines lines = new TextLines(new ByteArrayInputStream(whole.getBytes(StandardCharsets.UTF_8)))) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                read.add(line);
            }
        }

        assertThat(read).isEqualTo(whole.lines().toList());
    }
}
