package org.beamweight.api.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.beamweight.api.BeamweightException;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a file so that it appears whole or not at all, and an earlier one survives any failure. */
public final class AtomicOutput {
    /** Fills a new, empty file. */
    @ConsumerType
    public interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    private AtomicOutput() {}

    /** Writes to a hidden {@code .part} file beside the target, and then renames it. */
    public static void write(Path target, Content content) {
        try {
            Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
            if (Files.exists(real) && !Files.isRegularFile(real)) {
                throw new IOException("it is not a regular file");
            }
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            replace(real, real.resolveSibling(".beamweight-" + unique + ".part"), content);
        } catch (IOException e) {
            throw BeamweightException.cannot("write", target, e);
        } catch (UncheckedIOException e) {
            throw BeamweightException.cannot("write", target, Objects.requireNonNull(e.getCause()));
        }
    }

    private static void replace(Path target, Path part, Content content) throws IOException {
        // Ctrl-C runs hooks but no finally blocks.
        Thread cleanUp = new Thread(() -> part.toFile().delete());
        Runtime.getRuntime().addShutdownHook(cleanUp);
        try {
            try (FileChannel channel =
                    FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(channel);
                channel.force(false);
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
            try {
                Runtime.getRuntime().removeShutdownHook(cleanUp);
            } catch (IllegalStateException shuttingDown) {
                // The hook is already running, and finds nothing to do.
            }
        }
    }
}
