package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built archive and the documents' commands, as separate processes. The time limit only ends a hang. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributionIT {
    private static final Path LAUNCHER = Run.DISTRIBUTION.resolve("bin/beamweight");
    private static final Path HOSTS = Run.ROOT.resolve("examples/hosting");
    private static final String API =
            Run.DISTRIBUTION.resolve("lib/beamweight-api.jar").toString();

    @TempDir
    Path folder;

    @Test
    void aPoolMayFillMostOfTheHeap() throws Exception {
        Run.process(folder, "", LAUNCHER, "generate", "paper", "in.h5", "-n", "1.6M")
                .succeeded();

        // The pool and its sorting need more than the old generation, which is two thirds of the heap.
        Run run = Run.process(
                folder,
                "",
                "env",
                "JAVA_OPTS=-Xmx210m",
                LAUNCHER,
                "reweight",
                "in.h5",
                "out.h5",
                "-n",
                "200k",
                "--jitter",
                "none");

        assertThat(run.succeeded().out()).contains("200,000");
    }

    @Test
    void theArchiveRunsFromAReadOnlyFolderWithASpaceThroughALink() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my tools"));
        Run.process(
                        home,
                        "",
                        "tar",
                        "xzf",
                        Run.ROOT.resolve("distribution/target/beamweight-" + Run.VERSION + ".tar.gz"),
                        "--strip-components=1")
                .succeeded();
        Run.process(folder, "", "chmod", "-R", "a-w", home).succeeded();
        String listing = Run.process(home, "", "ls", "-lR").out();
        Path link = Files.createSymbolicLink(folder.resolve("bw"), home.resolve("bin/beamweight"));

        // Only the modules that a JRE has.
        Run run = Run.process(
                folder,
                "",
                "env",
                "JAVA_OPTS=--limit-modules=java.se,jdk.unsupported",
                link,
                "reweight",
                home.resolve("examples/plasma_beam.h5"),
                "thin beam.h5",
                "-n",
                "1k",
                "--report",
                "report.html");

        assertThat(Run.process(home, "", "ls", "-lR").out()).isEqualTo(listing).contains("NOTICE.md", "beamweight.cmd");
        Run.process(folder, "", "chmod", "-R", "u+w", home);
        assertThat(run.succeeded().out()).contains("wrote thin beam.h5");
        assertThat(folder.resolve("report.html")).exists();
    }

    @Test
    void aKilledWriteLeavesTheEarlierOutput() throws Exception {
        Path out = Files.writeString(folder.resolve("out.csv"), "an earlier result");
        Process process = Run.builder(folder, LAUNCHER, "generate", "paper", out, "-n", "3M")
                .start();
        while (folder.toFile().list().length < 2 && process.isAlive()) {
            Thread.sleep(10);
        }

        process.destroy();

        assertThat(process.waitFor()).isNotZero();
        assertThat(out).hasContent("an earlier result");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void theShellRunsCommands() throws Exception {
        Run run = Run.process(folder, "lb\nformats\nreweight '" + Run.BEAM + "' out.h5 -n 1k\n", LAUNCHER, "shell");

        assertThat(run.succeeded().out()).contains("Beamweight plugin", "tracewin", "wrote out.h5");
    }

    @Test
    void theShellTakesPerCentSignsAndAnyLettersAndExits() throws Exception {
        String typed = "reweight '" + Run.BEAM + "' 'b\u00ebam \u03b2.h5' -n 10%\n"
                + "convert \"b\u00ebam \u03b2.h5\" \u00e9tape%T.csv\n" + "exit\nformats\n";

        Run run = Run.process(folder, typed, "env", "LC_ALL=C.UTF-8", LAUNCHER, "shell");

        assertThat(run.succeeded().out())
                .contains("3,000", "wrote b\u00ebam \u03b2.h5", "wrote \u00e9tape%T.csv")
                .doesNotContain("tracewin");
    }

    @Test
    void aLocaleThatIsNotInstalledSpoilsNoFileName() throws Exception {
        String script = "unset LC_ALL; name=$(printf 'gr\\303\\274n.csv');"
                + " LC_CTYPE=C.UTF-8 LANG=xx_YY.UTF-8 \"$0\" generate paper $name -n 10 && test -s $name && rm $name";

        Run.process(folder, "", "sh", "-c", script, LAUNCHER).succeeded();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskFailsAPrintAndAReaderThatLeavesDoesNot() throws Exception {
        Run full = Run.process(folder, "", "sh", "-c", "\"$0\" inspect \"$1\" --json >/dev/full", LAUNCHER, Run.BEAM);
        Run left = Run.process(folder, "", "sh", "-c", "{ \"$0\" --help; echo $? >&2; } | true", LAUNCHER);

        assertThat(full.exitCode()).isEqualTo(1);
        assertThat(full.err()).contains("cannot write the whole result to standard output");
        assertThat(left.err()).isEqualToIgnoringWhitespace("0");
    }

    @Test
    void debugShowsTheFrameworksLogAndLeavesTheJsonAlone() throws Exception {
        Run run = Run.process(folder, "", LAUNCHER, "inspect", Run.BEAM, "--json", "--debug");

        assertThat(run.json().has("beams")).isTrue();
        assertThat(run.err())
                .contains("framework: started org.beamweight.bundle", "registered org.beamweight.api.job.JobService");
    }

    @Test
    void theJobInTheManualRunsOnAPlainClassPath() throws Exception {
        Path source = HOSTS.resolve("JobHost.java");
        String classPath =
                Run.classPath(Run.API, Run.bundle("bundle"), Run.bundle("hdf5-io"), Run.bundle("handoff-io"));

        Run run = Run.java(folder, classPath, source, Run.BEAM, "out.sdds");

        assertThat(run.succeeded().out()).contains("CHARGE, TOTAL=3e-11");
        assertThat(Files.readString(Run.ROOT.resolve("docs/hosting.md")))
                .contains(Files.readString(source).replaceFirst("(?s).*\\*/\n", ""));
    }

    @Test
    void theHostInTheManualReweightsItsOwnArrays() throws Exception {
        String classPath = API + File.pathSeparator + Run.DISTRIBUTION.resolve("bundles/beamweight-bundle.jar");

        assertThat(Run.java(folder, classPath, HOSTS.resolve("ArrayHost.java"))
                        .succeeded()
                        .out())
                .startsWith("2000 particles");
        String source = Files.readString(HOSTS.resolve("ArrayHost.java"));
        assertThat(Files.readString(Run.ROOT.resolve("docs/hosting.md")))
                .contains(source.substring(source.indexOf("public final class")));
    }

    @Test
    void equinoxAndAPlainClassPathWriteTheSameFile() throws Exception {
        String equinox = API
                + File.pathSeparator
                + Path.of("target/dependency/equinox.jar").toAbsolutePath();
        Path bundles = Run.DISTRIBUTION.resolve("bundles");
        String plain = Stream.of("bundle", "hdf5-io")
                .map(name -> File.pathSeparator + bundles.resolve("beamweight-" + name + ".jar"))
                .collect(Collectors.joining("", equinox, ""));

        Run run = Run.java(folder, equinox, HOSTS.resolve("FileHost.java"), Run.BEAM, "equinox.h5", bundles, "cache");
        Run.java(folder, plain, HOSTS.resolve("FileHost.java"), Run.BEAM, "plain.h5")
                .succeeded();

        assertThat(run.succeeded().out()).contains("in org.eclipse.osgi");
        assertThat(folder.resolve("equinox.h5")).hasSameBinaryContentAs(folder.resolve("plain.h5"));
        assertThat(Run.process(folder, "", LAUNCHER, "inspect", "plain.h5", "--json")
                        .json()
                        .at("/beams/0/statistics/live_count")
                        .asInt())
                .isEqualTo(1000);
    }
}
