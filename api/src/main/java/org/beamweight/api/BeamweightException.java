package org.beamweight.api;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Any failure that Beamweight reports. The message names the cause, and the cure where there is one. */
public class BeamweightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private @Nullable String option;

    public BeamweightException(String message) {
        super(message);
    }

    public BeamweightException(String message, Throwable cause) {
        super(message, cause);
    }

    /**
     * Names the option that is at fault, or that would cure the failure.
     *
     * @return this exception
     * @since 1.2.0
     */
    public BeamweightException about(Option<?> subject) {
        option = subject.name();
        return this;
    }

    /**
     * The {@linkplain Option#name name} of the option that this failure or its cause is about.
     *
     * @since 1.2.0
     */
    public Optional<String> option() {
        return option == null && getCause() instanceof BeamweightException cause
                ? cause.option()
                : Optional.ofNullable(option);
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
