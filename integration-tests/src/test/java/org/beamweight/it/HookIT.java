package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beamweight.api.stage.StageHook;
import org.beamweight.host.PluginHost;
import org.beamweight.host.text.OptionSpelling;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.service.cm.Configuration;

/** A hook before a write stage is the same job as the command. */
class HookIT {
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);
    private static final String READ = "[[stage]]\ntype = 'read'\nfile = '" + Run.BEAM + "'\n";

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        HOST.close();
    }

    /** The command is given the seed that the hook reports. */
    @ParameterizedTest
    @CsvSource({
        "sdds,,,",
        "dst, frequency, --frequency, 352.2MHz",
        "h5, format, --to, impactx",
        "npz, referenceEnergy, --reference-energy, 90MeV",
        "h5,,,"
    })
    void aPipelineAndTheCommandAgreeInFiguresAndWarnings(String extension, String key, String flag, String value)
            throws IOException {
        Path file = folder.resolve("out." + extension);
        JsonNode pipeline = run(READ + "[[stage]]\ntype = 'write'\nfile = '" + file + "'\n"
                        + (key == null ? "" : key + " = '" + value + "'\n")
                        + "[[hook]]\nafter = 'read'\ncount = 300")
                .json();
        JsonNode found = beam(file);
        String seed = pipeline.at("/steps/1/action").asText().replaceFirst(".*seed (\\d+).*", "$1");
        List<Object> words = new ArrayList<>(List.of("reweight", Run.BEAM, file, "-n", 300, "--seed", seed, "--json"));
        words.addAll(key == null ? List.of() : List.of(flag, value));

        JsonNode command = Run.in(HOST, words.toArray()).json();

        JsonNode expected = beam(file);
        assertThat(found.get("format")).isEqualTo(expected.get("format"));
        for (String figure :
                "live_count charge mean_kinetic_energy sigma_energy sigma_x norm_emit_x beta_y".split(" ")) {
            assertThat(found.get("statistics").get(figure).asDouble())
                    .as(figure)
                    .isCloseTo(expected.get("statistics").get(figure).asDouble(), withinPercentage(1e-8));
        }
        OptionSpelling asSettings = new OptionSpelling(OptionSpelling.Style.SETTINGS, "openpmd"::equals, List.of());
        assertThat(warnings(pipeline).map(warning -> warning.replaceFirst("^\\w+: ", "")))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        warnings(command).map(asSettings::of).toList());
    }

    @Test
    void sizesAreStillExactAfterADrift() throws IOException {
        String line = READ + "[[stage]]\ntype = 'drift'\nlength = 2\n";

        JsonNode whole = run(line).json().at("/steps/1/statistics");
        JsonNode thinned = run(line + "[[hook]]\nevery = 1\ncount = 300").json().at("/steps/2/statistics");

        assertThat(thinned.get("live_count").asInt()).isEqualTo(300);
        for (String figure : List.of("sigma_x", "sigma_y", "beta_x", "emit_y")) {
            assertThat(thinned.get(figure).asDouble())
                    .as(figure)
                    .isCloseTo(whole.get(figure).asDouble(), withinPercentage(1e-5));
        }
    }

    @Test
    void aNameThatLeavesTheFormatOpenStillSelectsTheSources() throws IOException {
        Path source = folder.resolve("source.h5");
        Run.in(HOST, "convert", Run.BEAM, source, "--to", "impactx").succeeded();

        run("[[stage]]\ntype = 'read'\nfile = 'source.h5'\nreferenceEnergy = '90MeV'\n"
                        + "[[stage]]\ntype = 'write'\nfile = 'out.h5'\n[[hook]]\nevery = 1\ncount = 300")
                .succeeded();

        assertThat(beam(folder.resolve("out.h5")).get("format").asText()).isEqualTo("impactx");
    }

    @Test
    void aHookFromElsewhereThatWaitsForNoStageIsWorthAWarning() throws Exception {
        Configuration stray = HOST.configure(StageHook.REWEIGHT_FACTORY_PID, Map.of("name", "stray", "after", "linca"));
        try {
            while (HOST.all(StageHook.class).isEmpty()) {
                Thread.sleep(5);
            }

            assertThat(warnings(
                            run(READ + "[[stage]]\ntype = 'drift'\nlength = 0").json()))
                    .contains("stray: it never fires after 'linca', which is no stage; the stages are read, drift");
        } finally {
            stray.delete();
            while (!HOST.all(StageHook.class).isEmpty()) {
                Thread.sleep(5);
            }
        }
    }

    @Test
    void adviceNamesTheSettingAndNotTheFlag() throws IOException {
        assertThat(run(READ + "[[stage]]\ntype = 'write'\nfile = 'out.dst'\n[[hook]]\nevery = 1")
                        .err())
                .contains("(frequency = \"352.2MHz\")");
    }

    private static JsonNode beam(Path file) throws IOException {
        return Run.in(HOST, "inspect", file, "--json").json().at("/beams/0");
    }

    private static Stream<String> warnings(JsonNode result) {
        List<String> warnings = new ArrayList<>();
        result.get("warnings").forEach(warning -> warnings.add(warning.asText()));
        return warnings.stream();
    }

    private Run run(String pipeline) throws IOException {
        return Run.in(HOST, "run", Files.writeString(folder.resolve("pipeline.toml"), pipeline), "--json");
    }
}
