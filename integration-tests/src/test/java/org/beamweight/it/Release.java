package org.beamweight.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of release 1.0.1. Only {@code release/record.sh} may change the recorded files. */
final class Release {
    static final Path FOLDER = Run.ROOT.resolve("integration-tests/release");
    static final Path RECORDED = FOLDER.resolve("recorded");
    static final Path API = Run.ROOT.resolve("api/baseline/beamweight-api-1.0.1.jar");

    private Release() {}

    /** The files in one of the recorded folders. */
    static List<Path> recorded(String folder) throws IOException {
        try (Stream<Path> files = Files.list(RECORDED.resolve(folder))) {
            return files.sorted().toList();
        }
    }
}
