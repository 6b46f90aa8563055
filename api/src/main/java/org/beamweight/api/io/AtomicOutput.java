package org.beamweight.api.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.beamweight.api.BeamweightException;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a file so that it appears whole or not at all, and an earlier one survives any failure. */
public final class AtomicOutput {
    /** As many as Linux follows. */
    private static final int MAX_LINKS = 40;

    private static final Set<PosixFilePermission> WRITE =
            Set.of(PosixFilePermission.OWNER_WRITE, PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE);

    /** Fills a new, empty file. */
    @ConsumerType
    public interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    private AtomicOutput() {}

    /**
     * Writes to a hidden {@code .part} file beside the target, and then renames it. A file that is replaced keeps its
     * permissions, and a link keeps pointing at the new file.
     *
     * @throws BeamweightException if the target is write-protected, or cannot be written
     */
    public static void write(Path target, Content content) {
        try {
            Path real = replaceable(target);
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            replace(real, real.resolveSibling(".beamweight-" + unique + ".part"), content);
        } catch (IOException e) {
            throw BeamweightException.cannot("write", target, e);
        } catch (UncheckedIOException e) {
            throw BeamweightException.cannot("write", target, Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * Fails before any long work where {@link #write} would.
     *
     * @throws BeamweightException if the target is a folder or write-protected, or its folder is missing or read-only
     * @since 1.1.0
     */
    public static void check(Path target) {
        try {
            Path folder = replaceable(target).resolveSibling("");
            if (!Files.isDirectory(folder)) {
                throw new IOException("there is no folder " + folder);
            }
            if (!Files.isWritable(folder)) {
                throw new IOException("permission denied in its folder");
            }
        } catch (IOException e) {
            throw BeamweightException.cannot("write", target, e);
        }
    }

    /**
     * A value that is equal for two paths if they lead to one file, through links of any kind. It need not exist yet.
     *
     * @throws BeamweightException if the links form a loop, or cannot be read
     * @since 1.1.0
     */
    public static Object identity(Path path) {
        try {
            Path real = resolve(path.toAbsolutePath(), MAX_LINKS);
            Object key = Files.exists(real)
                    ? Files.readAttributes(real, BasicFileAttributes.class).fileKey()
                    : null;
            return key != null ? key : real;
        } catch (IOException e) {
            throw BeamweightException.cannot("examine", path, e);
        }
    }

    /**
     * The folder in which a write to this path lands, once every link is followed. Neither need exist yet.
     *
     * @throws BeamweightException if the links form a loop, or cannot be read
     * @since 1.1.0
     */
    public static Path folderOf(Path target) {
        try {
            Path real = resolve(target.toAbsolutePath(), MAX_LINKS);
            return Objects.requireNonNullElse(real.getParent(), real);
        } catch (IOException e) {
            throw BeamweightException.cannot("examine", target, e);
        }
    }

    private static Path replaceable(Path target) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(Files.isDirectory(target) ? "it is a folder" : "it is not a regular file");
        }
        Path real = resolve(target.toAbsolutePath(), MAX_LINKS);
        // The permissions are asked too, because root may write anything.
        if (Files.exists(real)
                && (!Files.isWritable(real)
                        || owned(real)
                                .filter(old -> Collections.disjoint(old.permissions(), WRITE))
                                .isPresent())) {
            throw new IOException("it is write-protected");
        }
        return real;
    }

    /** Follows every link, also one whose target is yet to be made. */
    private static Path resolve(Path path, int linksLeft) throws IOException {
        Path folder = path.getParent();
        if (Files.exists(path) || folder == null) {
            return path.toRealPath();
        }
        if (!Files.isSymbolicLink(path)) {
            return resolve(folder, linksLeft).resolve(path.getFileName()).normalize();
        }
        if (linksLeft == 0) {
            throw new IOException("its links form a loop");
        }
        return resolve(folder.resolve(Files.readSymbolicLink(path)), linksLeft - 1);
    }

    private static Optional<PosixFileAttributes> owned(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return view != null && Files.exists(file) ? Optional.of(view.readAttributes()) : Optional.empty();
    }

    private static void replace(Path target, Path part, Content content) throws IOException {
        Optional<PosixFileAttributes> old = owned(target);
        // The part of a private file is private from its first byte.
        FileAttribute<?>[] permissions = old.stream()
                .map(attributes -> PosixFilePermissions.asFileAttribute(attributes.permissions()))
                .toArray(FileAttribute<?>[]::new);
        ExitGuard guard = new ExitGuard(() -> part.toFile().delete());
        try (guard) {
            try (FileChannel channel = FileChannel.open(
                    part, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), permissions)) {
                content.writeTo(channel);
                channel.force(false);
            }
            if (old.isPresent()) {
                inherit(old.get(), Files.getFileAttributeView(part, PosixFileAttributeView.class));
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static void inherit(PosixFileAttributes old, PosixFileAttributeView part) {
        try {
            part.setPermissions(old.permissions());
            part.setGroup(old.group());
            part.setOwner(old.owner());
        } catch (IOException notAllowed) {
            // Only root can give a file away, and some file systems have no owners. The beam matters more.
        }
    }
}
