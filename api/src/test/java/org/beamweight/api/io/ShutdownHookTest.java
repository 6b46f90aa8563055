package org.beamweight.api.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShutdownHookTest {
    /** A host that saves its beam as it ends. */
    public static void main(String[] args) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> AtomicOutput.write(
                        Path.of(args[0]), channel -> channel.write(StandardCharsets.UTF_8.encode("saved")))));
    }

    @Test
    void aFileCanBeWrittenInsideAHostsShutdownHook(@TempDir Path folder) throws Exception {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        ShutdownHookTest.class.getName(),
                        folder.resolve("out").toString())
                .redirectErrorStream(true)
                .start();

        assertThat(host.getInputStream()).isEmpty();
        assertThat(host.waitFor()).isZero();
        assertThat(folder.resolve("out")).hasContent("saved");
        assertThat(folder.toFile().list()).containsExactly("out");
    }
}
