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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were written for a release still compile, and their old class files run on today's jars. */
class ReleaseHostsIT {
    private static final String EQUINOX = "org.eclipse.osgi";
    private static final String FELIX = "org.apache.felix.framework";

    private static PluginHost inspector;

    /** Holds a folder of class files for each release. */
    @TempDir
    static Path oldClasses;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileAgainstTheReleases() {
        for (Release release : Release.values()) {
            compile(release, release.api, oldClasses.resolve(release.version));
        }
        inspector = new PluginHost(Run.DISTRIBUTION);
    }

    @AfterAll
    static void stop() {
        inspector.close();
    }

    @ParameterizedTest
    @EnumSource
    void theSourcesCompileAgainstTodaysApi(Release release) {
        compile(release, Run.API, folder);

        assertThat(folder.resolve("FileHost.class")).exists();
    }

    @ParameterizedTest
    @EnumSource
    void theArrayHostRuns(Release release) throws Exception {
        Run run = java(release, List.of(Run.bundle("bundle")), "ArrayHost");

        assertThat(run.out()).startsWith("2000 particles");
        assertThat(Double.parseDouble(run.out().replaceAll(".*error ", ""))).isLessThan(1e-9);
    }

    /** In a framework, it exports five packages as version 1.0.0, and has to resolve today's bundles with them. */
    @ParameterizedTest
    @ValueSource(strings = {EQUINOX, FELIX, "class path"})
    void theFileHostRuns(String where) throws Exception {
        if (where.equals("class path")) {
            List<Path> jars = List.of(Run.EQUINOX, Run.bundle("bundle"), Run.bundle("hdf5-io"));
            java(Release.V1_0, jars, "FileHost", Run.BEAM, "out.h5");
        } else {
            inFramework(Release.V1_0, "FileHost", where);
        }

        assertThat(liveCount("out.h5")).isEqualTo(1000);
    }

    /** It exports six packages as version 1.1.0, and today's bundle has to publish its job service with those. */
    @ParameterizedTest
    @ValueSource(strings = {EQUINOX, FELIX})
    void aHostCallsTheJobServiceInItsFramework(String where) throws Exception {
        inFramework(Release.V1_1, "FrameworkJobHost", where);

        assertThat(liveCount("out.h5")).isEqualTo(1000);
    }

    @Test
    void theJobHostRuns() throws Exception {
        List<Path> jars = List.of(Run.bundle("bundle"), Run.bundle("hdf5-io"), Run.bundle("handoff-io"));

        Run run = java(Release.V1_1, jars, "JobHost", Run.BEAM, "out.sdds");

        assertThat(run.out()).contains("CHARGE");
        assertThat(liveCount("out.sdds")).isEqualTo(2000);
    }

    /** It imports the API as [1.0,1.1) or [1.1,1.2), the narrowest range that a bundle of its time can have. */
    @ParameterizedTest
    @EnumSource
    void aBundleAddsItsServices(Release release) throws Exception {
        Path plugin = release.folder.resolve("plugin");
        Path classes = oldClasses.resolve(release.version);
        tool("jar", "cfm", folder.resolve("plugin.jar"), plugin.resolve("MANIFEST.MF"), "-C", classes, "plugin");
        Files.copy(release.recorded("files/native.h5"), folder.resolve("native.h5"));
        Path pipeline = Files.copy(plugin.resolve("pipeline.toml"), folder.resolve("pipeline.toml"));

        try (PluginHost host = new PluginHost(Run.DISTRIBUTION)) {
            assertThat(Run.in(host, "run", pipeline).succeeded().err()).contains("hello from " + release);
        }

        assertThat(folder.resolve("out.tally")).hasContent("20");
    }

    @ParameterizedTest
    @EnumSource
    void aHookKeepsItsKeysTypesAndDefaults(Release release) throws IOException {
        List<String> then = settings(Files.readString(release.recorded("hook-metatype.xml")));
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
    @ParameterizedTest
    @EnumSource
    void theApisTextAndWholeConstantsKeepTheirValues(Release release) throws Exception {
        List<String> compared = new ArrayList<>();
        try (JarFile jar = new JarFile(release.api.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {release.api.toUri().toURL()}, null)) {
            for (JarEntry entry : entries(jar, "org/.*(?<!-info)\\.class")) {
                Class<?> old =
                        loader.loadClass(entry.getName().replace('/', '.').replace(".class", ""));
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

    private void inFramework(Release release, String host, String name) throws Exception {
        Path framework = name.equals(FELIX) ? Run.DISTRIBUTION.resolve("lib/" + FELIX + ".jar") : Run.EQUINOX;
        Run run = java(release, List.of(framework), host, Run.BEAM, "out.h5", Run.BUNDLES, "cache");
        assertThat(run.out()).contains("in " + name);
    }

    private int liveCount(String file) throws IOException {
        return Run.in(inspector, "inspect", folder.resolve(file), "--json")
                .json()
                .at("/beams/0/statistics/live_count")
                .asInt();
    }

    private Run java(Release release, List<Path> jars, Object... arguments) throws Exception {
        Stream<Path> own = Stream.of(oldClasses.resolve(release.version), Run.API);
        return Run.java(folder, Run.classPath(Stream.concat(own, jars.stream()).toArray(Path[]::new)), arguments)
                .succeeded();
    }

    /** Compiles the release's example hosts, and the programs that stand for its users' own. */
    private static void compile(Release release, Path api, Path classes) {
        Stream<Object> options = Stream.of("-proc:none", "-cp", Run.classPath(api, Run.EQUINOX), "-d", classes);
        Stream<Path> sources = Stream.of(release.recorded("examples"), release.folder.resolve("plugin"))
                .flatMap(source -> Release.filesIn(source).stream())
                .filter(file -> file.toString().endsWith(".java"));
        tool("javac", Stream.concat(options, sources).toArray());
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
