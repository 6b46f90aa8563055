package org.beamweight.host.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.stage.StageSettings;

/** The files of one pipeline. An input has to exist or be written first, and nothing may be written over another. */
final class RunFiles {
    private final List<Path> files = new ArrayList<>();

    Path read(StageSettings settings, String key) {
        return read(settings, key, settings.path(key));
    }

    /** One of the files that a setting names. */
    Path read(StageSettings settings, String key, Path file) {
        if (!Files.exists(file) && !file.toString().contains("%") && !isUsed(file)) {
            throw settings.invalid(key, "there is no file " + file);
        }
        files.add(file);
        return file;
    }

    Path written(StageSettings settings, String key) {
        Path file = produced(settings, key);
        if (Files.isDirectory(file)) {
            throw settings.invalid(key, file + " is a folder");
        }
        return file;
    }

    /** What another code writes, which may be a folder. */
    Path produced(StageSettings settings, String key) {
        Path file = settings.path(key);
        if (isUsed(file)) {
            throw settings.invalid(key, file + " is already an input or an output of this pipeline");
        }
        files.add(file);
        return file;
    }

    List<Path> all() {
        return List.copyOf(files);
    }

    static void createFolderOf(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling("").normalize());
        } catch (IOException e) {
            throw BeamweightException.cannot("create the folder of", file, e);
        }
    }

    private boolean isUsed(Path file) {
        return files.stream().anyMatch(other -> AtomicOutput.identity(file).equals(AtomicOutput.identity(other)));
    }
}
