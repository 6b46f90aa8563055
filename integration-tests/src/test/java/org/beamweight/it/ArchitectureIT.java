package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The structure that docs/architecture.md describes, against the sources. */
class ArchitectureIT {
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(/?\\*|//).*");
    private static final Pattern TYPE = Pattern.compile("(org\\.beamweight(?:\\.[a-z][a-z0-9]*)+)\\.[A-Z]");
    private static final Pattern MODULE = Pattern.compile("<module>(.*)</module>");

    @Test
    void noPackagesDependOnEachOtherInACycle() throws IOException {
        Map<String, Set<String>> uses = packages();

        assertThat(uses.get("org.beamweight.bundle.hook")).contains("org.beamweight.api.job");
        assertThat(inCycles(uses)).isEmpty();
    }

    @Test
    void aCycleIsFoundWithNothingButItsMembers() {
        assertThat(inCycles(Map.of("a", Set.of("b"), "b", Set.of("c"), "c", Set.of("b", "d"), "d", Set.of())))
                .containsExactly("b", "c");
    }

    @Test
    void theHostAndTheFormatsReachThePluginOnlyThroughTheApi() throws IOException {
        packages().forEach((user, used) -> {
            if (!user.matches("org\\.beamweight\\.(bundle|spark).*")) {
                assertThat(used).as(user).noneMatch(name -> name.startsWith("org.beamweight.bundle"));
            }
        });
    }

    @Test
    void thePageHasARowForEveryModule() throws IOException {
        assertThat(Files.readString(Run.ROOT.resolve("docs/architecture.md")))
                .contains(modules().stream().map(name -> "| `" + name + "` |").toList());
    }

    private static List<String> modules() throws IOException {
        return MODULE.matcher(Files.readString(Run.ROOT.resolve("pom.xml")))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The other packages that each one names outside its comments. */
    private static Map<String, Set<String>> packages() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (String module : modules()) {
            Path sources = Run.ROOT.resolve(module).resolve("src/main/java");
            try (Stream<Path> files = Files.isDirectory(sources) ? Files.walk(sources) : Stream.empty()) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String own = sources.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
                    TYPE.matcher(COMMENT.matcher(Files.readString(file)).replaceAll(""))
                            .results()
                            .map(found -> found.group(1))
                            .filter(other -> !other.equals(own))
                            .forEach(uses.computeIfAbsent(own, first -> new TreeSet<>())::add);
                }
            }
        }
        return uses;
    }

    private static List<String> inCycles(Map<String, Set<String>> uses) {
        return uses.keySet().stream()
                .filter(start -> reachedFrom(start, uses).contains(start))
                .sorted()
                .toList();
    }

    private static List<String> reachedFrom(String start, Map<String, Set<String>> uses) {
        List<String> reached = new ArrayList<>(uses.get(start));
        for (int i = 0; i < reached.size(); i++) {
            uses.getOrDefault(reached.get(i), Set.of()).stream()
                    .filter(next -> !reached.contains(next))
                    .forEach(reached::add);
        }
        return reached;
    }
}
