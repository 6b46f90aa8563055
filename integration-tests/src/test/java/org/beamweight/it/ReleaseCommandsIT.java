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

/** The commands, pipelines and files of each release give what they gave then. */
class ReleaseCommandsIT {
    private static final Pattern FLAG = Pattern.compile("(?<=\\s)--?[a-zA-Z][a-z-]*");

    /** Wording, paths, and figures that depend on which particles a method picks. Only their types are held. */
    private static final Pattern FREE =
            Pattern.compile("/(version|input|output|pipeline|a|b|files/.*)|.*/(reason|action|deck/0)"
                    + "|/beams/\\d+/(bunches|distinct_parents|independent_count|correction|moment_error)");

    /** Results of a reweighting, and the statistics of them that an exact method has to reach. */
    private static final Pattern REWEIGHTED = Pattern.compile("/beams/\\d+/after/.*|/steps/[1-9]\\d*/statistics/.*");

    private static final Pattern PROMISED = Pattern.compile(".*/(live_count|charge)");

    /** These read what an earlier command picked, or pick without an exact count. */
    private static final List<String> BY_CHANCE =
            List.of("reweight-neq", "reweight-expression", "reweight-paper", "convert-series");

    private static PluginHost host;

    @TempDir
    static Path folders;

    @BeforeAll
    static void setUp() throws IOException {
        for (Release release : Release.values()) {
            Path folder = folders.resolve(release.version);
            copy(release.folder, folder);
            copy(release.recorded("files"), folder.resolve("files"));
            copy(release.recorded("examples"), folder.resolve("examples"));
            Files.copy(Run.BEAM, folder.resolve("examples/plasma_beam.h5"));
            Files.createDirectories(folder.resolve("out/series"));
        }
        host = new PluginHost(Run.DISTRIBUTION);
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @TestFactory
    List<DynamicTest> aCommandKeepsItsKeysAndValues() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.values()) {
            for (List<String> words : release.lines("commands.txt")) {
                String name = words.get(0);
                tests.add(dynamicTest(release + " " + name, () -> check(release, name, rest(words))));
            }
        }
        return tests;
    }

    @TestFactory
    List<DynamicTest> theHelpKeepsEveryFlag() {
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.values()) {
            for (Path file : Release.filesIn(release.recorded("help"))) {
                String command = file.getFileName().toString().replace(".txt", "");
                tests.add(dynamicTest(release + " " + command, () -> {
                    Run run = command.equals("beamweight") ? Run.in(host, "--help") : Run.in(host, command, "--help");

                    assertThat(flags(run.succeeded().out())).containsAll(flags(Files.readString(file)));
                }));
            }
        }
        return tests;
    }

    @TestFactory
    List<DynamicTest> aStoredFileOpensWhole() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.values()) {
            List<List<String>> files = new ArrayList<>(release.lines("files.txt"));
            files.add(List.of("native.h5"));
            for (List<String> words : files) {
                String name = words.get(0);
                tests.add(dynamicTest(release + " " + name, () -> checkContents(release, name, rest(words))));
            }
        }
        return tests;
    }

    private static void checkContents(Release release, String name, List<String> options) throws IOException {
        Path table = folders.resolve(release.version).resolve(name + ".csv");
        Stream<Object> command = Stream.of("convert", release.recorded("files/" + name), table);
        Run.in(host, Stream.concat(command, options.stream()).toArray()).succeeded();

        Map<String, double[]> now = columns(table);
        Map<String, double[]> then = columns(release.recorded("contents/" + name + ".csv"));
        assertThat(now.keySet()).containsAll(then.keySet());
        then.forEach((heading, values) -> {
            double scale = Arrays.stream(values).map(Math::abs).max().orElseThrow();
            assertThat(now.get(heading))
                    .as(release + " " + name + ": " + heading)
                    .containsExactly(values, within(1e-9 * scale));
        });
    }

    private static void check(Release release, String name, List<String> words) throws IOException {
        Path folder = folders.resolve(release.version);
        Object[] arguments = Stream.concat(words.stream(), Stream.of("--json"))
                .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)) : word)
                .toArray();
        JsonNode now = Run.in(host, arguments).json();
        JsonNode then = new ObjectMapper()
                .readTree(release.recorded("results/" + name + ".json").toFile());

        SoftAssertions softly = new SoftAssertions();
        leaves("", then).forEach((pointer, old) -> {
            JsonNode value = now.at(pointer);
            String what = release + " " + name + " " + pointer;
            if (old.isNull()) {
                // What was unknown may be known now.
                softly.assertThat(value.isMissingNode())
                        .as(what + " is missing")
                        .isFalse();
            } else if (!isFixed(name, pointer) || !value.getNodeType().equals(old.getNodeType())) {
                softly.assertThat(value.getNodeType()).as(what).isEqualTo(old.getNodeType());
            } else if (old.isDouble()) {
                double floor = rounding(then, pointer);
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

    /** The size below which a figure is rounding alone: a difference in sigmas, or the centroid of a centred beam. */
    private static double rounding(JsonNode result, String pointer) {
        if (pointer.matches(".*/(significance|sigma_difference)/.*")) {
            return 1e-6;
        }
        String spread = pointer.replace("/mean_", "/sigma_");
        return spread.equals(pointer) ? 0 : 1e-9 * result.at(spread).asDouble();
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

    /** Every value by its JSON pointer, except the warnings. Of a deck, whose wording is free, it takes the first line. */
    private static Map<String, JsonNode> leaves(String pointer, JsonNode node) {
        Map<String, JsonNode> leaves = new LinkedHashMap<>();
        if (node.isValueNode()) {
            leaves.put(pointer, node);
        } else if (node.isObject()) {
            node.properties().forEach(field -> leaves.putAll(leaves(pointer + "/" + field.getKey(), field.getValue())));
        } else if (!pointer.equals("/warnings")) {
            int count = pointer.endsWith("/deck") ? Math.min(1, node.size()) : node.size();
            for (int i = 0; i < count; i++) {
                leaves.putAll(leaves(pointer + "/" + i, node.get(i)));
            }
        }
        return leaves;
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path file : Release.filesIn(from)) {
            Files.copy(file, to.resolve(file.getFileName()));
        }
    }

    private static List<String> rest(List<String> words) {
        return words.subList(1, words.size());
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
