package org.beamweight.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of a release. Only {@code release/record.sh} may change the recorded files. */
enum Release {
    V1_0("1.0.1"),
    V1_1("1.1.0");

    final String version;
    final Path folder;
    final Path api;

    Release(String version) {
        this.version = version;
        folder = Run.ROOT.resolve("integration-tests/release/" + version);
        api = Run.ROOT.resolve("api/baseline/beamweight-api-" + version + ".jar");
    }

    /** A file or folder that the release itself made. */
    Path recorded(String name) {
        return folder.resolve("recorded").resolve(name);
    }

    /** The words of each line of {@code commands.txt} or {@code files.txt}. */
    List<List<String>> lines(String list) throws IOException {
        return Files.readAllLines(folder.resolve(list)).stream()
                .filter(line -> line.matches("[a-z].*"))
                .map(line -> List.of(line.split(" +")))
                .toList();
    }

    /** The plain files in a folder. */
    static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
