package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were written for release 1.0.1 still compile, and their old class files run on today's jars. */
class ReleaseHostsIT {
    private static final Path PLUGIN = Release.FOLDER.resolve("plugin");

    @TempDir
    static Path oldClasses;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileAgainstTheRelease() {
        compile(Release.API, oldClasses);
    }

    @Test
    void theSourcesCompileAgainstTodaysApi() {
        compile(Run.API, folder);

        assertThat(folder.resolve("FileHost.class")).exists();
    }

    @Test
    void theArrayHostRuns() throws Exception {
        Run run = java(List.of(Run.bundle("bundle")), "ArrayHost");

        assertThat(run.out()).startsWith("2000 particles");
        assertThat(Double.parseDouble(run.out().replaceAll(".*error ", ""))).isLessThan(1e-9);
    }

    /** In a framework, it exports five packages as version 1.0.0, and has to resolve today's bundles with them. */
    @ParameterizedTest
    @ValueSource(strings = {"org.eclipse.osgi", "org.apache.felix.framework", "class path"})
    void theFileHostRuns(String where) throws Exception {
        if (where.equals("class path")) {
            java(List.of(Run.EQUINOX, Run.bundle("bundle"), Run.bundle("hdf5-io")), "FileHost", Run.BEAM, "out.h5");
        } else {
            Path framework = where.contains("felix") ? Run.DISTRIBUTION.resolve("lib/" + where + ".jar") : Run.EQUINOX;
            Run run = java(List.of(framework), "FileHost", Run.BEAM, "out.h5", Run.BUNDLES, "cache");
            assertThat(run.out()).contains("in " + where);
        }

        try (PluginHost host = new PluginHost(Run.DISTRIBUTION)) {
            assertThat(Run.in(host, "inspect", folder.resolve("out.h5"), "--json")
                            .json()
                            .at("/beams/0/statistics/live_count")
                            .asInt())
                    .isEqualTo(1000);
        }
    }

    /** It imports the API as [1.0,1.1), the narrowest range that a bundle of that time can have. */
    @Test
    void aBundleAddsItsFormatStageHookAndWeights() throws Exception {
        Path manifest = PLUGIN.resolve("MANIFEST.MF");
        tool("jar", "cfm", folder.resolve("plugin.jar"), manifest, "-C", oldClasses, "plugin");
        Files.copy(Release.RECORDED.resolve("files/native.h5"), folder.resolve("native.h5"));
        Path pipeline = Files.copy(PLUGIN.resolve("pipeline.toml"), folder.resolve("pipeline.toml"));

        try (PluginHost host = new PluginHost(Run.DISTRIBUTION)) {
            assertThat(Run.in(host, "run", pipeline).succeeded().err()).contains("hello from 1.0.1");
        }

        assertThat(folder.resolve("out.tally")).hasContent("20");
    }

    @Test
    void aHookKeepsItsKeysTypesAndDefaults() throws IOException {
        List<String> then = settings(Files.readString(Release.RECORDED.resolve("hook-metatype.xml")));
        List<String> now = new ArrayList<>();
        try (JarFile jar = new JarFile(Run.bundle("bundle").toFile())) {
            for (JarEntry entry : entries(jar, "OSGI-INF/metatype/.*xml")) {
                try (InputStream xml = jar.getInputStream(entry)) {
                    now.addAll(settings(new String(xml.readAllBytes(), StandardCharsets.UTF_8)));
                }
            }
        }

        assertThat(then).hasSize(15);
        assertThat(now).containsAll(then);
    }

    /** A compiler copies these into its caller, and the API check of the build does not compare values. */
    @Test
    void theApisTextAndWholeConstantsKeepTheirValues() throws Exception {
        List<String> compared = new ArrayList<>();
        try (JarFile jar = new JarFile(Release.API.toFile());
                URLClassLoader release =
                        new URLClassLoader(new URL[] {Release.API.toUri().toURL()}, null)) {
            for (JarEntry entry : entries(jar, "org/.*(?<!-info)\\.class")) {
                Class<?> old =
                        release.loadClass(entry.getName().replace('/', '.').replace(".class", ""));
                for (Field field : Modifier.isPublic(old.getModifiers()) ? old.getFields() : new Field[0]) {
                    if (Modifier.isStatic(field.getModifiers())
                            && List.of(String.class, int.class, long.class).contains(field.getType())) {
                        Field today = Class.forName(old.getName()).getField(field.getName());
                        assertThat(today.get(null)).as(field.toString()).isEqualTo(field.get(null));
                        compared.add(field.getName());
                    }
                }
            }
        }

        assertThat(compared).contains("REWEIGHT_FACTORY_PID", "PARENT_ID");
    }

    private Run java(List<Path> jars, Object... arguments) throws Exception {
        String classPath = Run.classPath(
                Stream.concat(Stream.of(oldClasses, Run.API), jars.stream()).toArray(Path[]::new));
        Object[] command = Stream.concat(Stream.of(Run.JAVA, "-cp", classPath), Stream.of(arguments))
                .toArray();
        return Run.process(folder, "", command).succeeded();
    }

    private static void compile(Path api, Path classes) {
        Path examples = Release.RECORDED.resolve("examples");
        tool(
                "javac",
                "-proc:none",
                "-cp",
                Run.classPath(api, Run.EQUINOX),
                "-d",
                classes,
                examples.resolve("ArrayHost.java"),
                examples.resolve("FileHost.java"),
                PLUGIN.resolve("Plugin.java"));
    }

    private static void tool(String name, Object... arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = ToolProvider.findFirst(name).orElseThrow().run(out, out, words);
        assertThat(exitCode).as(log.toString()).isZero();
    }

    private static List<JarEntry> entries(JarFile jar, String pattern) {
        return jar.stream().filter(entry -> entry.getName().matches(pattern)).toList();
    }

    /** The attribute definitions of a metatype, without their wording. */
    private static List<String> settings(String xml) {
        return Pattern.compile("<AD [^>]*>")
                .matcher(xml)
                .results()
                .map(found -> found.group().replaceAll(" (name|description)=\"[^\"]*\"", ""))
                .toList();
    }
}
