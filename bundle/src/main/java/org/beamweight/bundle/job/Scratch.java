package org.beamweight.bundle.job;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.io.ExitGuard;

/** A file in a private folder of its own, which goes when it is closed or the program ends. */
final class Scratch implements AutoCloseable {
    final Path file;
    private final ExitGuard guard;

    Scratch(Path parent, String name) {
        try {
            Path folder = Files.createTempDirectory(parent, ".beamweight-");
            file = folder.resolve(name);
            guard = new ExitGuard(() -> delete(folder.toFile()));
        } catch (IOException e) {
            throw BeamweightException.cannot("make a temporary file in", parent, e);
        }
    }

    static Scratch temporary(String name) {
        return new Scratch(Path.of(System.getProperty("java.io.tmpdir")), name);
    }

    @Override
    public void close() {
        guard.close();
    }

    private static void delete(File folder) {
        for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            file.delete();
        }
        folder.delete();
    }
}
