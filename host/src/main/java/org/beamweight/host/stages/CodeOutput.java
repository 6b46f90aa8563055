package org.beamweight.host.stages;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.beamweight.api.BeamweightException;
import org.jspecify.annotations.Nullable;

/** What another code writes: a file, a series with {@code %T}, or a folder. An earlier run may have left some of it. */
record CodeOutput(Path path) {
    private static final Pattern ITERATION = Pattern.compile("%(0\\d{1,2})?T");

    /** Levels of folders that are searched. A member of a series may itself be a folder, as in ADIOS2. */
    private static final int DEPTH = 2;

    private record Stamp(
            FileTime modified, long bytes, @Nullable Object inode) {}

    boolean isSeries() {
        return ITERATION.matcher(String.valueOf(path.getFileName())).find();
    }

    /** Runs the code, and returns a test of whether it wrote a file, or into a folder. */
    Predicate<Path> writtenBy(Runnable code) {
        Map<Path, Stamp> before = stamps();
        code.run();
        Map<Path, Stamp> fresh = stamps();
        fresh.entrySet().removeAll(before.entrySet());
        return member -> fresh.keySet().stream().anyMatch(file -> file.startsWith(member.toAbsolutePath()));
    }

    /** The folder of all that may belong to the output, or its one file. A {@code .pmd} file points to a series. */
    Path extent() {
        Path absolute = path.toAbsolutePath();
        return isSeries() || path.toString().endsWith(".pmd") ? absolute.resolveSibling("") : absolute;
    }

    private Map<Path, Stamp> stamps() {
        Map<Path, Stamp> stamps = new HashMap<>();
        try {
            Files.walkFileTree(extent(), Set.of(FileVisitOption.FOLLOW_LINKS), DEPTH, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes found) {
                    stamps.put(file, new Stamp(found.lastModifiedTime(), found.size(), found.fileKey()));
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException missingOrUnreadable) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw BeamweightException.cannot("list", extent(), e);
        }
        return stamps;
    }
}
