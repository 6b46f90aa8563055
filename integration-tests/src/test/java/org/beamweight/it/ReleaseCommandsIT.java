package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The commands, pipelines and files of release 1.0.1 give what they gave then. */
class ReleaseCommandsIT {
    private static final Pattern FLAG = Pattern.compile("(?<=\\s)--?[a-zA-Z][a-z-]*");

    /** Wording, paths, and figures that depend on which particles a method picks. Only their types are held. */
    private static final Pattern FREE = Pattern.compile("/(version|input|output|pipeline|a|b)|.*/(reason|action)"
            + "|/beams/\\d+/(distinct_parents|independent_count|correction|moment_error)");

    /** Results of a reweighting, and the statistics of them that an exact method has to reach. */
    private static final Pattern REWEIGHTED = Pattern.compile("/beams/\\d+/after/.*|/steps/[1-9]\\d*/statistics/.*");

    private static final Pattern PROMISED = Pattern.compile(".*/(live_count|charge)");

    /** These read what an earlier command picked, or pick without an exact count. */
    private static final List<String> BY_CHANCE =
            List.of("reweight-neq", "reweight-expression", "reweight-paper", "convert-series");

    private static PluginHost host;

    @TempDir
    static Path folder;

    @BeforeAll
    static void setUp() throws IOException {
        for (String name : List.of("files", "examples")) {
            Files.createDirectory(folder.resolve(name));
            for (Path file : Release.recorded(name)) {
                Files.copy(file, folder.resolve(name).resolve(file.getFileName()));
            }
        }
        Files.copy(Run.BEAM, folder.resolve("examples/plasma_beam.h5"));
        Files.copy(Release.FOLDER.resolve("every-key.toml"), folder.resolve("every-key.toml"));
        Files.createDirectory(folder.resolve("out"));
        host = new PluginHost(Run.DISTRIBUTION);
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @TestFactory
    Stream<DynamicTest> aCommandKeepsItsKeysAndValues() throws IOException {
        return Files.readAllLines(Release.FOLDER.resolve("commands.txt")).stream()
                .filter(line -> line.matches("[a-z].*"))
                .map(line -> List.of((line + " --json").split(" +")))
                .map(words -> dynamicTest(words.get(0), () -> check(words.get(0), words.subList(1, words.size()))));
    }

    @TestFactory
    Stream<DynamicTest> theHelpKeepsEveryFlag() throws IOException {
        return Release.recorded("help").stream()
                .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                    String command = file.getFileName().toString().replace(".txt", "");
                    Run run = command.equals("beamweight") ? Run.in(host, "--help") : Run.in(host, command, "--help");

                    assertThat(flags(run.succeeded().out())).containsAll(flags(Files.readString(file)));
                }));
    }

    @TestFactory
    Stream<DynamicTest> aStoredFileOpensWhole() throws IOException {
        return Release.recorded("files").stream()
                .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                    String name = file.getFileName() + ".csv";
                    Run.in(host, "convert", file, folder.resolve(name)).succeeded();

                    Map<String, double[]> now = columns(folder.resolve(name));
                    Map<String, double[]> then = columns(Release.RECORDED.resolve("contents/" + name));
                    assertThat(now.keySet()).containsAll(then.keySet());
                    then.forEach((heading, values) -> {
                        double scale =
                                Arrays.stream(values).map(Math::abs).max().orElseThrow();
                        assertThat(now.get(heading))
                                .as(name + ": " + heading)
                                .containsExactly(values, within(1e-9 * scale));
                    });
                }));
    }

    private static void check(String name, List<String> words) throws IOException {
        Object[] arguments = words.stream()
                .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)) : word)
                .toArray();
        JsonNode now = Run.in(host, arguments).json();
        JsonNode then = new ObjectMapper()
                .readTree(Release.RECORDED.resolve("results/" + name + ".json").toFile());

        SoftAssertions softly = new SoftAssertions();
        leaves("", then).forEach((pointer, old) -> {
            JsonNode value = now.at(pointer);
            String what = name + " " + pointer;
            if (old.isNull()) {
                // What was unknown may be known now.
                softly.assertThat(value.isMissingNode())
                        .as(what + " is missing")
                        .isFalse();
            } else if (!isFixed(name, pointer) || !value.getNodeType().equals(old.getNodeType())) {
                softly.assertThat(value.getNodeType()).as(what).isEqualTo(old.getNodeType());
            } else if (old.isDouble()) {
                // A significance or a sigma difference is in sigmas, and may be rounding alone.
                double floor = pointer.matches(".*/(significance|sigma_difference)/.*") ? 1e-6 : 0;
                softly.assertThat(value.asDouble())
                        .as(what)
                        .isCloseTo(old.asDouble(), within(floor + 1e-6 * Math.abs(old.asDouble())));
            } else {
                softly.assertThat(value.toString()).as(what).isEqualTo(old.toString());
            }
        });
        softly.assertThat(now.get("warnings").isArray()).isTrue();
        softly.assertAll();
        if (words.contains("--report")) {
            assertThat((Path) arguments[words.indexOf("--report") + 1]).isNotEmptyFile();
        }
    }

    private static boolean isFixed(String command, String pointer) {
        if (FREE.matcher(pointer).matches()) {
            return false;
        }
        if (BY_CHANCE.contains(command)) {
            return !pointer.matches(".*/(before|after)/.*");
        }
        if (command.startsWith("run") && REWEIGHTED.matcher(pointer).matches()) {
            return false;
        }
        return !command.startsWith("reweight")
                || !REWEIGHTED.matcher(pointer).matches()
                || PROMISED.matcher(pointer).matches();
    }

    /** Every value by its JSON pointer, except the warnings. */
    private static Map<String, JsonNode> leaves(String pointer, JsonNode node) {
        Map<String, JsonNode> leaves = new LinkedHashMap<>();
        if (node.isValueNode()) {
            leaves.put(pointer, node);
        } else if (node.isObject()) {
            node.properties().forEach(field -> leaves.putAll(leaves(pointer + "/" + field.getKey(), field.getValue())));
        } else if (!pointer.equals("/warnings")) {
            for (int i = 0; i < node.size(); i++) {
                leaves.putAll(leaves(pointer + "/" + i, node.get(i)));
            }
        }
        return leaves;
    }

    private static List<String> flags(String help) {
        return FLAG.matcher(help).results().map(MatchResult::group).toList();
    }

    private static Map<String, double[]> columns(Path table) throws IOException {
        List<String[]> rows = new ArrayList<>();
        Files.readAllLines(table).forEach(line -> rows.add(line.split(", *")));
        String[] headings = rows.remove(0);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String heading : headings) {
            int index = columns.size();
            columns.put(
                    heading,
                    rows.stream()
                            .mapToDouble(row -> Double.parseDouble(row[index]))
                            .toArray());
        }
        return columns;
    }
}
