package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.host.PluginHost;
import org.beamweight.host.cli.Commands;
import org.beamweight.host.cli.Session;

/** The outcome of a command, run as a process or inside a framework that the test holds. */
record Run(int exitCode, String out, String err) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final Path DISTRIBUTION = ROOT.resolve("distribution/target/beamweight/beamweight");
    static final Path API = DISTRIBUTION.resolve("lib/beamweight-api.jar");
    static final Path BUNDLES = DISTRIBUTION.resolve("bundles");
    static final Path EQUINOX = Path.of("target/dependency/equinox.jar").toAbsolutePath();
    static final Path BEAM = ROOT.resolve("examples/plasma_beam.h5");
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final String VERSION = version();

    static Run in(PluginHost host, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode =
                Commands.execute(new Session(() -> host, words(arguments), new PrintWriter(out), new PrintWriter(err)));
        return new Run(exitCode, out.toString(), err.toString());
    }

    static Run process(Path folder, String input, Object... command) throws IOException, InterruptedException {
        Path err = Files.createTempFile("stderr", ".txt");
        Process process = builder(folder, command).redirectError(err.toFile()).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Run run = new Run(process.waitFor(), out, Files.readString(err));
        Files.delete(err);
        return run;
    }

    /** A Java program of a few seconds, which ends before the optimising compiler would pay for itself. */
    static Run java(Path folder, String classPath, Object... arguments) throws IOException, InterruptedException {
        Stream<Object> java = Stream.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath);
        return process(folder, "", Stream.concat(java, Stream.of(arguments)).toArray());
    }

    static ProcessBuilder builder(Path folder, Object... command) {
        ProcessBuilder builder = new ProcessBuilder(words(command)).directory(folder.toFile());
        builder.environment()
                .put("XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    static Path bundle(String name) {
        return BUNDLES.resolve("beamweight-" + name + ".jar");
    }

    static String classPath(Path... entries) {
        return String.join(File.pathSeparator, words((Object[]) entries));
    }

    Run succeeded() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(succeeded().out);
    }

    private static String version() {
        try {
            return Files.readString(ROOT.resolve("pom.xml")).split("</?version>")[1];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> words(Object... arguments) {
        return Stream.of(arguments).map(String::valueOf).toList();
    }
}
