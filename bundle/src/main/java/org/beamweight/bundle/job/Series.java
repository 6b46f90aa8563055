package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;

/** A file name that may hold openPMD's iteration pattern, {@code %T} or {@code %08T}. */
record Series(Path pattern) {
    private static final Pattern PLACEHOLDER = Pattern.compile("%(0\\d{1,2})?T");

    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,18})(\\D*|(?:\\.[A-Za-z][A-Za-z0-9]*)+)");
    private static final int MAX_POINTER_BYTES = 1024;

    /** The file or series that a path stands for. It may be a folder that holds one, or a {@code paraview.pmd}. */
    static Series at(Path path, Predicate<Path> isBeamFile) {
        if (!Files.isDirectory(path) || isBeamFile.test(path)) {
            return pointedAtBy(path).orElse(new Series(path));
        }
        return pointedAtBy(path.resolve("paraview.pmd")).orElseGet(() -> onlyOneIn(path, isBeamFile));
    }

    /** openPMD's writers leave a small text file that holds the name of their series. */
    private static Optional<Series> pointedAtBy(Path file) {
        try {
            if (!file.toString().endsWith(".pmd")
                    || !Files.isRegularFile(file)
                    || Files.size(file) > MAX_POINTER_BYTES) {
                return Optional.empty();
            }
            String name = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).strip();
            return name.matches("[^/\\\\\\p{Cntrl}]+\\.\\w+")
                    ? Optional.of(new Series(file.resolveSibling(name)))
                    : Optional.empty();
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
    }

    private static Series onlyOneIn(Path folder, Predicate<Path> isBeamFile) {
        SortedMap<String, Path> examples = new TreeMap<>();
        for (String name : names(folder)) {
            Matcher numbered = NUMBERED.matcher(name);
            boolean inSeries = numbered.matches() && !name.matches("\\D*\\.(h5|hdf5|bp\\d)");
            if (!name.startsWith(".")) {
                examples.putIfAbsent(
                        inSeries ? numbered.group(1) + "%T" + numbered.group(3) : name, folder.resolve(name));
            }
        }
        examples.values().removeIf(isBeamFile.negate());
        List<Series> all = examples.keySet().stream()
                .map(name -> new Series(folder.resolve(name)))
                .toList();
        List<Series> found = all.stream().anyMatch(Series::isPattern)
                ? all.stream().filter(Series::isPattern).toList()
                : all;
        if (found.size() != 1) {
            throw new BeamweightException(folder + " is a folder "
                    + (found.isEmpty()
                            ? "with no series of particle files in it"
                            : "with more than one series; name one of "
                                    + Selection.list(
                                            found.stream().map(Series::pattern).toList())));
        }
        return found.get(0);
    }

    private static List<String> names(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BeamweightException.cannot("list", folder, e);
        }
    }

    boolean isPattern() {
        return PLACEHOLDER.matcher(name()).find();
    }

    String name() {
        return String.valueOf(pattern.getFileName());
    }

    Path file(long iteration) {
        return pattern.resolveSibling(PLACEHOLDER
                .matcher(name())
                .replaceFirst(found -> String.format(
                        Locale.ROOT, "%" + Objects.requireNonNullElse(found.group(1), "") + "d", iteration)));
    }

    /** The files that match, by iteration. */
    SortedMap<Long, Path> existing() {
        String[] around = PLACEHOLDER.split(name(), 2);
        Pattern member = Pattern.compile(Pattern.quote(around[0]) + "(\\d{1,18})" + Pattern.quote(around[1]));
        SortedMap<Long, Path> files = new TreeMap<>();
        for (String name : names(pattern.toAbsolutePath().resolveSibling(""))) {
            Matcher found = member.matcher(name);
            Path other =
                    found.matches() ? files.put(Long.parseLong(found.group(1)), pattern.resolveSibling(name)) : null;
            if (other != null) {
                throw new BeamweightException(other + " and " + name + " are the same iteration of " + pattern);
            }
        }
        if (files.isEmpty()) {
            throw new BeamweightException("no file matches " + pattern);
        }
        return files;
    }
}
