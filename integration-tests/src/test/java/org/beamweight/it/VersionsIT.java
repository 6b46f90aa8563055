package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;

/** Everything that states a version states the project's. The wheel reads it from the same line of the root pom. */
class VersionsIT {
    private static final String API = "org.beamweight.api";

    @Test
    void theJarsTheFeatureAndTheChangelogAgree() throws IOException {
        List<Path> jars = Stream.concat(Stream.of(Run.API), Release.filesIn(Run.BUNDLES).stream())
                .filter(jar -> jar.getFileName().toString().startsWith("beamweight-"))
                .toList();
        assertThat(jars).hasSizeGreaterThanOrEqualTo(4);
        for (Path path : jars) {
            try (JarFile jar = new JarFile(path.toFile())) {
                assertThat(jar.getManifest().getMainAttributes().getValue("Bundle-Version"))
                        .as(path.toString())
                        .isEqualTo(Run.VERSION);
            }
        }

        String stated = "(?:name=\"beamweight\" version=\"|mvn:org.beamweight/[^/]+/)([^\"<]+)";
        assertThat(found(stated, "distribution/karaf-features.xml"))
                .hasSize(jars.size() + 1)
                .containsOnly(Run.VERSION);
        assertThat(found("(?m)^## (.*)", "CHANGELOG.md")).startsWith(Run.VERSION);
    }

    /** A bundle that implements an interface imports one minor version alone, so each released one is exported. */
    @Test
    void theApiAndTheCommandExportEveryPackageAsEachReleaseAndAsTodays() throws Exception {
        try (PluginHost host = new PluginHost(Run.DISTRIBUTION)) {
            Map<String, Set<String>> today = exports(host, Run.API);

            String minor = Run.VERSION.replaceFirst("\\d+$", "0");
            assertThat(today)
                    .allSatisfy(
                            (name, versions) -> assertThat(versions).as(name).contains(minor));
            for (Release release : Release.values()) {
                assertThat(exports(host, release.api))
                        .isNotEmpty()
                        .allSatisfy((name, versions) ->
                                assertThat(today.get(name)).as(name).containsAll(versions));
            }
            assertThat(exports(host.context().getBundle())).isEqualTo(today);
            assertThat(Run.in(host, "--version").out()).isEqualToIgnoringNewLines("beamweight " + Run.VERSION);
        }
    }

    private static Map<String, Set<String>> exports(PluginHost host, Path jar) throws Exception {
        return exports(host.context().installBundle(jar.toUri().toString()));
    }

    /** The versions under which a bundle exports each package of the API. */
    private static Map<String, Set<String>> exports(Bundle bundle) {
        String namespace = BundleRevision.PACKAGE_NAMESPACE;
        return bundle.adapt(BundleRevision.class).getDeclaredCapabilities(namespace).stream()
                .map(capability -> capability.getAttributes())
                .filter(export -> export.get(namespace).toString().startsWith(API))
                .collect(Collectors.groupingBy(
                        export -> export.get(namespace).toString(),
                        Collectors.mapping(export -> export.get("version").toString(), Collectors.toSet())));
    }

    private static List<String> found(String pattern, String file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Run.ROOT.resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
