package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command harms a file that it was not asked to replace. */
class SafeOutputIT {
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);

    @TempDir
    Path folder;

    @BeforeEach
    void makeFiles() throws IOException {
        for (String name : new String[] {"in.h5", "s1.h5", "s2.h5"}) {
            Files.copy(Release.V1_0.recorded("files/openpmd.h5"), folder.resolve(name));
        }
        Path dump = Files.createDirectory(folder.resolve("dump.bp5"));
        for (String name : new String[] {"md.idx", "md.0", "mmd.0", "data.0"}) {
            Files.copy(Run.ROOT.resolve("adios2/src/test/resources/groups.bp5/" + name), dump.resolve(name));
        }
        Files.createLink(folder.resolve("hard.h5"), folder.resolve("in.h5"));
        Map<String, String> links = Map.of(
                "here", ".", "to-in.h5", "in.h5", "to-out", "out.h5", "to-data", "dump.bp5/data.0", "loop", "loop");
        for (Map.Entry<String, String> link : links.entrySet()) {
            Files.createSymbolicLink(folder.resolve(link.getKey()), Path.of(link.getValue()));
        }
        Files.writeString(folder.resolve("series.toml"), """
                [[stage]]
                type = "read"
                file = "s%T.h5"
                iteration = 1
                """);
        Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("protected.csv"), "kept"),
                PosixFilePermissions.fromString("r--r--r--"));
    }

    @AfterAll
    static void stop() {
        HOST.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            convert ./in.h5 ./to-in.h5                          | also an input
            convert ./in.h5 ./hard.h5                           | also an input
            convert ./s%T.h5 ./here/s%T.h5                      | also an input
            convert ./s%T.h5 ./s2.h5 --iteration 1              | also an input
            convert ./dump.bp5 ./dump.bp5/md.0                  | inside the input
            convert ./dump.bp5 ./to-data                        | inside the input
            convert ./in.h5 ./loop                              | loop
            convert ./in.h5 ./protected.csv                     | write-protected
            convert ./in.h5 ./out.bp5                           | name the output .h5
            convert ./in.h5 ./out.h5.gz                         | leave .gz or .xz off
            convert ./in.h5 ./out.csv.bz2                       | .gz and .xz can
            reweight ./in.h5 ./out.h5 --report ./here/out.h5    | would overwrite
            reweight ./in.h5 ./out.h5 --report ./to-out         | would overwrite
            reweight ./in.h5 ./out.h5 --report ./to-in.h5       | would overwrite
            reweight ./in.h5 ./out.h5 --report ./protected.csv  | write-protected
            reweight ./dump.bp5 ./out.h5 --report ./to-data     | would overwrite
            inspect ./s%T.h5 --report ./here/s2.h5              | would overwrite
            compare ./s1.h5 ./in.h5 --report ./hard.h5          | would overwrite
            run ./series.toml --report ./here/s1.h5             | would overwrite
            """)
    void isRefusedBeforeAnythingIsWritten(String command, String cause) throws IOException {
        Map<Path, Object> before = files();

        Run run = run(command);

        assertThat(run.exitCode()).isNotZero();
        assertThat(run.err()).contains(cause);
        assertThat(files()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.h5", "out.csv", "out.sdds.gz", "out.ini.xz"})
    void aReplacedFileKeepsItsPermissions(String name) throws IOException {
        for (String permissions : new String[] {"rw-------", "rw-rw-rw-"}) {
            Path out = Files.writeString(folder.resolve(name), "earlier");
            Files.setPosixFilePermissions(out, PosixFilePermissions.fromString(permissions));

            run("convert ./in.h5 ./" + name).succeeded();

            assertThat(Files.size(out)).isGreaterThan(500);
            assertThat(Files.getPosixFilePermissions(out)).isEqualTo(PosixFilePermissions.fromString(permissions));
        }
    }

    @Test
    void aReportThatFailsSaysThatTheBeamsWereWritten() throws IOException {
        Run run = run("reweight ./s%T.h5 ./out%T.h5 -n 20 --report ./here/out1.h5");

        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("the beam was written to", "the report failed");
        assertThat(run("inspect ./out%T.h5 --json").json().get("beams")).hasSize(2);
    }

    private Run run(String command) {
        return Run.in(
                HOST,
                Stream.of(command.split(" "))
                        .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)) : word)
                        .toArray());
    }

    /** Every file's size. */
    private Map<Path, Object> files() throws IOException {
        Map<Path, Object> sizes = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            all.forEach(file -> sizes.put(file, file.toFile().length()));
        }
        return sizes;
    }
}
