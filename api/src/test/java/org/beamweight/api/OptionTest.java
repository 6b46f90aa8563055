package org.beamweight.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.stage.HookOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionTest {
    private static final Path ROOT = Path.of("..");

    @Test
    void pythonTheMetatypeAndTheManualFollowTheDeclarations() throws IOException {
        OptionFiles.contents(ROOT)
                .forEach((file, expected) -> assertThat(file)
                        .as("run config/write-options")
                        .content()
                        .isEqualTo(expected));
    }

    @Test
    void theManualHasATableForEveryOption() throws IOException {
        String pages =
                Files.readString(ROOT.resolve("docs/options.md")) + Files.readString(ROOT.resolve("docs/pipelines.md"));

        assertThat(OptionFiles.options(option -> true))
                .allSatisfy(option -> assertThat(pages)
                        .containsPattern("\\| `" + (option.isIn(Scope.HOOK) ? option.name() : option.flag()) + "[ `]"));
    }

    @Test
    void eachDeclarationIsWhole() {
        assertThat(OptionFiles.options(option -> true))
                .allSatisfy(option -> {
                    assertThat(option.scopes()).isNotEmpty();
                    assertThat(option.help()).endsWith(".").doesNotContain("--");
                    option.defaultText().ifPresent(option::parse);
                    option.choices().forEach(option::parse);
                })
                .extracting(Option::name)
                .doesNotHaveDuplicates();
    }

    @Test
    void oneNameGivesEverySpelling() {
        assertThat(JobOption.REFERENCE_ENERGY.flag()).isEqualTo("--reference-energy");
        assertThat(JobOption.REFERENCE_ENERGY.keyword()).isEqualTo("reference_energy");
        assertThat(JobOption.FROM.keyword()).isEqualTo("from_");
        assertThat(MethodOption.EXACT_MOMENTS.flag()).isEqualTo("--no-exact-moments");
    }

    @ParameterizedTest
    @CsvSource({"count, many", "seed, 0.5", "phi, -1", "every, -1", "equivalentBelow, 2", "keepLost, yes", "axis, w"})
    void aBadValueCarriesItsOptionThroughAnyWrapping(String name, String text) {
        assertThatThrownBy(() -> OptionValues.of(HookOption.all()).with(name, text))
                .isInstanceOfSatisfying(
                        InvalidOptionException.class,
                        e -> assertThat(new BeamweightException("in a hook", e).option())
                                .contains(name));
    }
}
