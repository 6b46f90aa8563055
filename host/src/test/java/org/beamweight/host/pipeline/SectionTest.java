package org.beamweight.host.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SectionTest {
    @TempDir
    Path folder;

    @Test
    void aMisspeltKeyIsBlamedAndNotTheOneThatIsMissing() throws IOException {
        Section stage = stage("type = 'drift'\nlenght = 1");

        assertThatThrownBy(() -> stage.number("length"))
                .hasMessageEndingWith("line 3: unknown setting 'lenght'; did you mean 'length'?");
        assertThatThrownBy(() -> stage.text("file")).hasMessageContaining("the setting 'file' is missing");
    }

    @Test
    void aListMayBeItsOneItem() throws IOException {
        Section stage = stage("one = 'uz > 5'\nmany = ['a', 'b']");

        assertThat(stage.oneOrMany("one")).containsExactly("uz > 5");
        assertThat(stage.oneOrMany("many")).containsExactly("a", "b");
    }

    @Test
    void aDashIsNoFileName() throws IOException {
        Section stage = stage("file = '-'");

        assertThatThrownBy(() -> stage.path("file")).hasMessageContaining("line 2: - is standard input or output");
    }

    private Section stage(String settings) throws IOException {
        return Section.parse(Files.writeString(folder.resolve("line.toml"), "[[stage]]\n" + settings))
                .sections("stage")
                .get(0);
    }
}
