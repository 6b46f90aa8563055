package org.beamweight.api;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Any failure that Beamweight reports. The message names the cause, and the cure where there is one. */
public class BeamweightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BeamweightException(String message) {
        super(message);
    }

    public BeamweightException(String message, Throwable cause) {
        super(message, cause);
    }

    /** An I/O failure in plain words, such as {@code cannot write out.h5: permission denied}. */
    public static BeamweightException cannot(String action, Path file, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException failure) {
            reason = failure.getReason();
        } else {
            reason = cause.getMessage();
        }
        return new BeamweightException(
                "cannot " + action + " " + file + ": " + Objects.requireNonNullElse(reason, "input/output error"),
                cause);
    }
}
