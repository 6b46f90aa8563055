package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.Variable;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual against the product. The pages that need another code are followed by the Python tests. */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\n]*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        HOST.close();
    }

    static Stream<Path> homes() {
        return Stream.of(Run.ROOT, Run.DISTRIBUTION);
    }

    @ParameterizedTest
    @MethodSource("homes")
    void everyLinkLeadsToAFileAndAHeading(Path home) throws IOException {
        List<String> broken = new ArrayList<>();
        Set<Path> linked = new HashSet<>();
        for (Path page : pages(home)) {
            for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                linked.add(target);
                if (!target.startsWith(home)
                        || !Files.exists(target)
                        || link.group(2) != null && !anchors(target).contains(link.group(2))) {
                    broken.add(home.relativize(page) + ": " + link.group());
                }
            }
        }

        assertThat(broken).isEmpty();
        assertThat(linked).as("pages that another links to").containsAll(pages(home));
    }

    @Test
    void theReadmesCommandsRunAndPrintWhatItShows() throws Exception {
        String readme = Files.readString(Run.DISTRIBUTION.resolve("README.md"));
        assertThat(Run.ROOT.resolve("README.md")).hasContent(readme);
        Script script = prepare();
        Files.createSymbolicLink(folder.resolve("beamweight"), Run.DISTRIBUTION.resolve("bin/beamweight"));
        List<String> commands =
                readme.lines().filter(line -> line.startsWith("./beamweight ")).toList();

        String printed = script.inShell(commands.get(0) + " 2>&1");
        for (String command : commands.subList(1, commands.size())) {
            script.run(command);
        }

        assertThat(commands).hasSizeGreaterThan(3);
        assertThat(readme).contains("```text\n" + printed + "```");
    }

    /** The archive holds the checkout's pages and examples, so this runs for both. */
    @ParameterizedTest
    @ValueSource(strings = {"cuts.md", "editing.md", "options.md", "pipelines.md", "formats.md", "results.md"})
    void aPagesCommandsRun(String name) throws Exception {
        Path page = Run.DISTRIBUTION.resolve("docs").resolve(name);
        assertThat(page).hasSameTextualContentAs(Run.ROOT.resolve("docs").resolve(name));
        Script script = prepare();
        int scripts = 0;

        for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
            if (block.group(1).contains("file=")) {
                Files.writeString(folder.resolve(block.group(1).replaceFirst(".*file=", "")), block.group(2));
            } else if (block.group(1).equals("sh")) {
                script.run(block.group(2));
                scripts++;
            }
        }

        assertThat(scripts).isPositive();
    }

    @Test
    void theReferencePagesNameEveryOptionQuantityAndFormat() throws IOException {
        for (String command : List.of("reweight", "convert", "inspect", "compare", "generate", "run")) {
            String help = Run.in(HOST, command, "--help").succeeded().out();
            assertThat(prose(Run.ROOT.resolve("docs/options.md")))
                    .contains(Pattern.compile("--[a-z-]+")
                            .matcher(help)
                            .results()
                            .map(MatchResult::group)
                            .toList());
        }
        assertThat(prose(Run.ROOT.resolve("docs/formats.md")))
                .contains(HOST.all(ParticleFormat.class).stream()
                        .map(format -> "`" + format.name() + "`")
                        .toList());
        assertThat(prose(Run.ROOT.resolve("docs/cuts.md")))
                .contains(Stream.of(Variable.values())
                        .map(variable -> "`" + variable.symbol() + "`")
                        .toList());
    }

    private Script prepare() throws IOException {
        Files.createDirectory(folder.resolve("examples"));
        for (String name : List.of("plasma_beam.h5", "transport.toml")) {
            Path example = Run.DISTRIBUTION.resolve("examples/" + name);
            assertThat(example).hasSameBinaryContentAs(Run.ROOT.resolve("examples/" + name));
            Files.copy(example, folder.resolve("examples/" + name));
        }
        return new Script(HOST, folder);
    }

    private static List<Path> pages(Path home) throws IOException {
        try (Stream<Path> docs = Files.walk(home.resolve("docs"))) {
            return Stream.concat(Stream.of(home.resolve("README.md"), home.resolve("CHANGELOG.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static String prose(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
